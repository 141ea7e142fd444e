// The game at a glance, above the slider: marked turns, reply times and the bots' numbers.
// A plot is one wide and one high, and is stretched to its row.

/** For each plot, what brings it up to a step. */
const plotUpdates = [];
const acrossOf = (index) => index / Math.max(1, steps.length - 1);
const plotPoint = (x, y) => `${(x * UNIT).toFixed(3)} ${(y * UNIT).toFixed(1)}`;

/** `points` are in the order of their steps. A click goes to the nearest one of the followed player. */
function addPlot({ name, className = "", points, shapes, summary, describePoint }, { goTo, isFollowed }) {
  const cursor = svg("path", { class: "cursor" });
  const plot = svg("svg", { viewBox: `0 0 ${UNIT} ${UNIT}`, preserveAspectRatio: "none" }, [...shapes, cursor]);
  const [values, area] = [html("span", "values"), html("div", "area", plot)];
  const title = Object.assign(html("span", "name", name), { title: name });
  const row = html("div", `plot ${className}`, html("div", "", title, values), area, html("small", "", summary));
  row.dataset.name = name;
  element("plots").append(row);

  function nearest(event) {
    const { left, width } = plot.getBoundingClientRect();
    const distance = ({ index }) => Math.abs(acrossOf(index) - (event.clientX - left) / width);
    const followed = points.filter(({ index }) => isFollowed(steps[index]));
    return (followed.length ? followed : points).reduce((best, point) => (distance(point) < distance(best) ? point : best));
  }
  area.onpointerdown = (event) => goTo(nearest(event).index);
  area.onpointermove = (event) => {
    const point = nearest(event);
    const { turn } = steps[point.index];
    const heading = coloured(html("h4", "", `Turn ${turn.turn} \u00b7 Player ${turn.player}`), colourOf(turn.player));
    showTip(event.clientX, event.clientY, heading, html("span", "", name), html("b", "", describePoint(point)));
    if (event.buttons === 1) goTo(point.index);
  };
  area.onpointerleave = hideTip;

  const byStep = new Map(points.map((point) => [point.index, point]));
  plotUpdates.push((index) => {
    cursor.setAttribute("d", `M${plotPoint(acrossOf(index), 0)}v${UNIT}`);
    const point = byStep.get(index);
    values.textContent = point?.value === undefined ? "" : formatNumber(point.value, 4);
    values.style.color = point ? colourOf(steps[index].turn.player) : "";
  });
}

/** A line for each seat. Values past the scale are drawn at its end. */
function linePlot(name, points, scale) {
  const bySeat = new Map();
  for (const { index, seat, value } of points) addTo(bySeat, seat, plotPoint(acrossOf(index), 1 - fractionOf(value, scale)));
  const shapes = [...bySeat].map(([seat, line]) => svg("path", { d: `M${line.join("L")}h0`, stroke: colourOf(seat) }));
  return { name, points, shapes, summary: formatScale(scale), describePoint: ({ value }) => formatNumber(value) };
}

function markPlot(name, className, isMarked, describeStep) {
  const points = steps.flatMap((step, index) => (isMarked(step) ? [{ index }] : []));
  const d = points.map(({ index }) => `M${plotPoint(acrossOf(index), 0)}v${UNIT}`).join("");
  return {
    name,
    className: `marks ${className}`,
    points,
    shapes: [svg("path", { d, stroke: "currentColor" })],
    summary: points.length === 1 ? "1 turn" : `${points.length} turns`,
    describePoint: ({ index }) => describeStep(steps[index]),
  };
}

function timePlot() {
  const points = steps.flatMap(({ turn }, index) => (turn?.ms === undefined ? [] : [{ index, seat: turn.player, value: turn.ms }]));
  // A first turn may take twenty times as long as the others, and would flatten them.
  const seen = new Set();
  const later = points.filter(({ seat }) => seen.has(seat) || !seen.add(seat));
  return linePlot("reply ms", points, [0, rangeOf((later.length ? later : points).map(({ value }) => value))[1]]);
}

function makePlots(navigation) {
  const plots = [
    markPlot("faults", "faults", (step) => step.problem, (step) => step.problem),
    markPlot("differs", "new", differs, ({ turn }) => `${turn.output ?? "none"} \u2192 ${turn.replayed.answer ?? "none"}`),
    timePlot(),
    ...[...series].map(([name, points]) => linePlot(name, points, scaleOf(points.map(({ value }) => value)))),
  ];
  for (const plot of plots) if (plot.points.length) addPlot(plot, navigation);
  element("plots").hidden = plotUpdates.length === 0;
}
