// A referee's picture, and the answer on it.
const SHAPES = {
  rect: ([x, y], [width, height], fill) => svg("rect", { x, y, width, height, fill, rx: 0.04 }),
  disc: ([cx, cy], r, fill) => svg("circle", { cx, cy, r, fill }),
  lines: (lines, width, stroke) => svg("path", { d: pathOf(lines), stroke, "stroke-width": width }),
  text: label,
};

/** A picture starts with its floor, which gives the size of the board. */
const surfaceOfPicture = ({ frame, shapes }) => ({ ...squares(...shapes[0].rect[1]), frame });

/** In three parts, so that a bot's cells go over the ground, and its lines under the pieces and labels. */
function paintPicture({ shapes }) {
  const parts = { ground: [], scenery: [], pieces: [] };
  for (const [kind, values] of shapes.flatMap(Object.entries)) {
    const isGround = kind === "rect" && Math.min(...values[1]) > 0.5;
    const part = isGround ? parts.ground : kind === "lines" ? parts.scenery : parts.pieces;
    part.push(SHAPES[kind](...values));
  }
  return parts;
}

const MARKS = {
  arrow: (points, pen) => arrowPath(points, 3 * pen),
  outline: ([[x, y], [width, height]]) => pathOf([[[x, y], [x + width, y], [x + width, y + height], [x, y + height]]]) + "z",
};

function paintAnswer(marks, surface, className) {
  const pen = penOf(surface);
  const parts = marks.flatMap(Object.entries).map(([kind, values]) => MARKS[kind](values, pen));
  return parts.length ? [edgedLine(parts.join(""), pen, "currentColor", className)] : [];
}
