// What a bot draws on. A surface has:
//   frame       the part that is shown: left, top, width, height
//   ground()    its floor and coordinates
//   place(p)    the picture's point for a bot's point
//   scale       the picture's length for a bot's length of 1
//   cell(p)     the outline of the cell at a bot's point
//   at(point)   the bot's point for a picture's point, or null off the board
//   near(p, q)  whether a drawing at p belongs to the place q that `at` gave
const [FLOOR, GRID, MUTED] = ["#222b36", "#11161d", "#8b98a9"];
const sameCell = ([x, y], [column, row]) => Math.round(x) === column && Math.round(y) === row;

/** Line widths and text grow with the board, so that they look alike on the screen. */
const sideOf = ({ frame }) => Math.max(frame[2], frame[3]);
const penOf = (surface) => 0.035 + sideOf(surface) / 300;

function framed(left, top, width, height) {
  const margin = Math.max(width, height) / 22;
  return [left - margin, top - margin, width + 2 * margin, height + 1.3 * margin];
}

/** A round step that cuts a length into at most so many parts. */
function roundStep(length, parts) {
  const power = 10 ** Math.floor(Math.log10(length / parts));
  return power * [1, 2, 5, 10].find((times) => length / (power * times) <= parts);
}

/** Column and row numbers, in the margin. */
function rulers(width, height, place) {
  const side = Math.max(width, height);
  const [size, gap, step] = [side / 56, side / 44, Math.max(1, roundStep(side, 32))];
  const every = (length) => count(length).filter((index) => index % step === 0);
  return [
    ...every(width).map((x) => label([place([x, 0])[0], -gap], size, MUTED, x)),
    ...every(height).map((y) => label([-gap, place([0, y])[1]], size, MUTED, y)),
  ];
}

function squares(width, height) {
  const place = ([x, y]) => [x + 0.5, y + 0.5];
  const verticals = () => count(width).map((x) => [[x, 0], [x, height]]);
  const horizontals = () => count(height).map((y) => [[0, y], [width, y]]);
  return {
    frame: framed(0, 0, width, height),
    ground: () => [
      svg("rect", { width, height, fill: FLOOR }),
      svg("path", { d: pathOf([...verticals(), ...horizontals()]), stroke: GRID, "stroke-width": 0.04 }),
      ...rulers(width, height, place),
    ],
    place,
    scale: 1,
    cell: ([x, y]) => `M${pointOf([x + 0.02, y + 0.02])}h96v96h-96z`,
    at: ([x, y]) => (x >= 0 && x < width && y >= 0 && y < height ? [Math.floor(x), Math.floor(y)] : null),
    near: sameCell,
  };
}

/** Hexagons that are 1 wide and stand on a corner. `shift` says how far a row is moved to the right. */
function hexagons(cells, shift, decorate = () => []) {
  const rowHeight = Math.sqrt(3) / 2;
  const place = ([x, y]) => [x + shift(y) + 0.5, y * rowHeight + 0.58];
  const cell = (point) => `M${pointOf(place(point))}m0 -55l48 28v54l-48 28l-48 -28v-54z`;
  const [left, right] = rangeOf(cells.map((point) => place(point)[0]));
  const [top, bottom] = rangeOf(cells.map((point) => place(point)[1]));
  const known = new Set(cells.map(String));
  function at([x, y]) {
    const above = Math.floor((y - 0.58) / rowHeight);
    const [upper, lower] = [above, above + 1].map((row) => [Math.round(x - 0.5 - shift(row)) + 0, row]);
    const distance = (point) => Math.hypot(place(point)[0] - x, place(point)[1] - y);
    const nearest = distance(upper) < distance(lower) ? upper : lower;
    return known.has(String(nearest)) ? nearest : null;
  }
  return {
    frame: framed(left - 0.5, top - 0.58, right - left + 1, bottom - top + 1.16),
    ground: () => [svg("path", { d: cells.map(cell).join(""), class: "fill", fill: FLOOR }), ...decorate(place)],
    place,
    scale: 1,
    cell,
    at,
    near: sameCell,
  };
}

function hexRows(width, height) {
  const cells = count(height).flatMap((y) => count(width).map((x) => [x, y]));
  return hexagons(cells, (row) => (Math.round(row) & 1) / 2, (place) => rulers(width, height, place));
}

/** Scaled so that it is as large as a board of 30 cells. */
function plane(left, top, right, bottom) {
  const extent = Math.max(Math.abs(right - left), Math.abs(bottom - top));
  const scale = 30 / extent;
  const [across, down] = [scale * Math.sign(right - left), scale * Math.sign(bottom - top)];
  const place = ([x, y]) => [(x - left) * across, (y - top) * down];
  const [width, height] = place([right, bottom]);
  const step = roundStep(extent, 10);
  function ticks(from, to) {
    const first = Math.ceil(Math.min(from, to) / step);
    return count(Math.floor(Math.max(from, to) / step) - first + 1).map((index) => (first + index) * step);
  }
  const [xs, ys] = [ticks(left, right), ticks(top, bottom)];
  const lines = [...xs.map((x) => [[x, top], [x, bottom]]), ...ys.map((y) => [[left, y], [right, y]])];
  const precision = 10 ** Math.floor(Math.log10(extent / 1000));
  const rounded = (value) => Math.round(value / precision) * precision;
  return {
    frame: [-2.4, -1.2, width + 3.6, height + 1.8],
    ground: () => [
      svg("rect", { width, height, fill: FLOOR }),
      svg("path", { d: pathOf(lines.map((line) => line.map(place))), stroke: GRID, "stroke-width": 0.04 }),
      ...xs.map((x) => label([place([x, top])[0], -0.55], 0.48, MUTED, formatNumber(x))),
      ...ys.map((y) => label([-1.15, place([left, y])[1]], 0.48, MUTED, formatNumber(y))),
    ],
    place,
    scale,
    cell: (point) => circlePath(place(point), 0.22),
    at: ([x, y]) =>
      x >= 0 && x <= width && y >= 0 && y <= height ? [rounded(left + x / across), rounded(top + y / down)] : null,
    near: ([x, y], [atX, atY]) => Math.hypot(x - atX, y - atY) * scale < 0.45,
  };
}

/** By the verb that declares each. */
const SURFACES = {
  board: ([width, height]) => squares(width, height),
  "hex-rows": ([width, height]) => hexRows(width, height),
  "hex-board": (numbers) => hexagons(groupsOf(numbers, 2), (row) => row / 2),
  plane: (numbers) => (numbers.length === 2 ? plane(0, 0, ...numbers) : plane(...numbers)),
};

/** For a bot that names no board: small whole numbers are taken as cells. */
function surfaceAround(points) {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => rangeOf([0, ...points.map((point) => point[axis])]));
  const areCells = points.every((point) => point.every((n) => Number.isInteger(n) && n >= -1 && n < 100));
  return areCells ? squares(right + 1, bottom + 1) : plane(left, top, Math.max(right, left + 1), Math.max(bottom, top + 1));
}
