// Shapes as SVG. Lengths are in cells.

// Browsers round tiny font sizes, so the board is drawn with this many units to a cell.
const UNIT = 100;

/** Attributes that are numbers are taken as lengths. */
function svg(tag, attributes, children = []) {
  const node = document.createElementNS(element("board").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, typeof value === "number" ? value * UNIT : value);
  }
  for (const child of children) node.append(child);
  return node;
}

const pointOf = ([x, y]) => `${Math.round(x * UNIT)} ${Math.round(y * UNIT)}`;
const pathOf = (lines) => lines.map((line) => "M" + line.map(pointOf).join("L")).join("");

function circlePath([x, y], radius) {
  const r = Math.round(radius * UNIT);
  return `M${pointOf([x - radius, y])}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
}

/** A line through the points, with a head of this length at the last one. */
function arrowPath(points, head) {
  const [x, y] = points.at(-1);
  const before = points.findLast((point) => point[0] !== x || point[1] !== y);
  if (!before) return circlePath([x, y], head / 2);
  const back = Math.atan2(before[1] - y, before[0] - x);
  const barb = (angle) => [x + head * Math.cos(back + angle), y + head * Math.sin(back + angle)];
  return pathOf([points, [barb(0.55), [x, y], barb(-0.55)]]);
}

/** A line with a dark edge, which shows on any ground. */
const edgedLine = (d, width, stroke, className) =>
  svg("g", { class: `edged ${className}` }, [
    svg("path", { d, class: "edge", "stroke-width": width * 1.9 }),
    svg("path", { d, stroke, "stroke-width": width }),
  ]);

const label = ([x, y], size, fill, text) => svg("text", { x, y, fill, "font-size": size }, [String(text)]);
