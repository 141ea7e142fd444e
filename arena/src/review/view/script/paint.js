// One layer of one turn as SVG. All that shares a colour is one path, which keeps large boards smooth.

/** From cold to hot, and brighter all the way, so that it reads without telling red from green. */
const HEAT_STOPS = [[38, 44, 98], [98, 50, 140], [176, 62, 122], [236, 108, 76], [252, 190, 80], [252, 244, 170]];
const HEAT_SHADES = count(48).map((shade) => {
  const position = (shade / 47) * (HEAT_STOPS.length - 1);
  const stop = Math.min(Math.floor(position), HEAT_STOPS.length - 2);
  const mix = (from, channel) => Math.round(from + (HEAT_STOPS[stop + 1][channel] - from) * (position - stop));
  return `rgb(${HEAT_STOPS[stop].map(mix)})`;
});

/** A cell that is given two values keeps the last. */
function heatOf(lines) {
  const heatLines = lines.filter(isHeat);
  const cells = heatLines.flatMap(pointsOf);
  const cannotRepeat = heatLines.length === 1 && heatLines[0].verb === "heat-rows";
  return cannotRepeat ? cells : [...new Map(cells.map((cell) => [`${cell[0]} ${cell[1]}`, cell])).values()];
}

const STROKES = {
  path: (points) => (points.length > 1 ? pathOf([points]) : points.map((point) => circlePath(point, 0.03)).join("")),
  arrow: (points, surface) => arrowPath(points, 3.2 * penOf(surface)),
  circle: ([centre], surface, { numbers }) => circlePath(centre, parseNumbers(numbers)[2] * surface.scale),
};

/** Texts at one point stand in a column. `taken` counts them, over all layers. */
function paintText(line, colour, surface, taken) {
  const [x, y] = surface.place(pointsOf(line)[0]);
  const usual = clamp(sideOf(surface) / 50, 0.26, 0.52);
  const size = clamp(1.45 / line.text.length, 0.8 * usual, usual);
  const row = taken.get(line.numbers) ?? 0;
  taken.set(line.numbers, row + 1);
  return label([x, y + row * usual], size, colour, line.text);
}

/** Gives the layer's nodes by their depth, and the scale of its heat. */
function paintLayer(layer, lines, surface, takenByText) {
  const [shades, fills, strokes, texts] = [new Map(), new Map(), new Map(), []];
  const heat = heatOf(lines);
  const scale = scaleOf(heat.map(([, , value]) => value));
  for (const cell of heat) {
    addTo(shades, HEAT_SHADES[Math.round(fractionOf(cell[2], scale) * (HEAT_SHADES.length - 1))], surface.cell(cell));
  }
  for (const line of lines.filter((line) => !isHeat(line))) {
    const colour = line.colour ?? layer.colour;
    if (line.verb === "text") texts.push(paintText(line, colour, surface, takenByText));
    else if (line.verb === "cell") addTo(fills, colour, pointsOf(line).map(surface.cell).join(""));
    else addTo(strokes, colour, STROKES[line.verb](pointsOf(line).map(surface.place), surface, line));
  }
  const group = (className, nodes) => svg("g", { class: className, "data-layer": layer.name }, nodes);
  const filled = (byColour) => [...byColour].map(([fill, cells]) => svg("path", { d: cells.join(""), class: "fill", fill }));
  return {
    shades: group("shades", filled(shades)),
    fills: group("fills", filled(fills)),
    strokes: group("strokes", [...strokes].map(([colour, parts]) => edgedLine(parts.join(""), penOf(surface), colour, ""))),
    texts: group("texts", texts),
    scale,
  };
}
