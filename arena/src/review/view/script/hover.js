// What the layers say about the place under the mouse, the hidden ones included.

/** Where the mouse is while it is over the board, in the window's pixels. */
let mouse = null;

function showTip(x, y, ...children) {
  const tip = element("tip");
  tip.replaceChildren(...children);
  tip.hidden = false;
  const beside = (at, size, room) => Math.max(0, at + 16 + size < room ? at + 16 : at - 12 - size);
  tip.style.left = `${beside(x, tip.offsetWidth, innerWidth)}px`;
  tip.style.top = `${beside(y, tip.offsetHeight, innerHeight)}px`;
}

const hideTip = () => (element("tip").hidden = true);

/** A line's words about its point of this index. */
const DESCRIPTIONS = {
  cell: () => "\u25a0",
  text: (line) => line.text,
  path: (_, index) => `step ${index}`,
  arrow: (line, index) => `${index ? "from" : "to"} ${placeName(pointsOf(line)[1 - index])}`,
  circle: (line) => `radius ${formatNumber(parseNumbers(line.numbers)[2])}`,
};

const placeName = ([x, y]) => `(${formatNumber(x)}, ${formatNumber(y)})`;

function describe(layer, lines, isHere) {
  const values = heatOf(lines).filter(isHere).map(([, , value]) => html("b", "", formatNumber(value)));
  for (const line of lines.filter((line) => !isHeat(line))) {
    pointsOf(line).forEach((point, index) => {
      if (isHere(point)) values.push(coloured(html("b", "", DESCRIPTIONS[line.verb](line, index)), line.colour ?? layer.colour));
    });
  }
  return values.length ? [html("span", "", layer.name), html("div", "", ...values.slice(0, 8))] : [];
}

function drawHover() {
  element("hovered")?.remove();
  const { surface } = staged;
  if (!mouse || !surface) return;
  const { x, y } = new DOMPoint(...mouse).matrixTransform(element("board").getScreenCTM().inverse());
  const place = surface.at([x / UNIT, y / UNIT]);
  if (!place) return hideTip();
  element("board").append(svg("path", { id: "hovered", d: surface.cell(place) }));
  const rows = [...layers.values()].flatMap((layer) =>
    describe(layer, staged.layers.get(layer.name) ?? [], (point) => surface.near(point, place)),
  );
  showTip(...mouse, html("h4", "", placeName(place)), ...rows);
}

function watchMouse() {
  element("board").onpointermove = (event) => {
    mouse = [event.clientX, event.clientY];
    drawHover();
  };
  element("board").onpointerleave = () => {
    mouse = null;
    drawHover();
    hideTip();
  };
}
