// The bots' drawing lines, sorted into layers, boards and numbers. The arena has checked each line.
// Their numbers stay text until a turn is shown, so that a long game opens at once.

function parseNumber(word) {
  const number = Number(word);
  if (!Number.isNaN(number)) return number;
  if (/inf/i.test(word)) return word.startsWith("-") ? -Infinity : Infinity;
  return /true/i.test(word) ? 1 : /false/i.test(word) ? 0 : NaN;
}

const parseNumbers = (text) => (text.match(/\S+/g) ?? []).map(parseNumber);
const isHeat = ({ verb }) => verb === "heat" || verb === "heat-rows";

/** The places that a line names, each as [x, y], or as [x, y, value] for heat. */
function pointsOf({ verb, numbers }) {
  if (verb === "circle") return [parseNumbers(numbers).slice(0, 2)];
  if (!isHeat({ verb })) return groupsOf(parseNumbers(numbers), 2);
  const cells =
    verb === "heat"
      ? groupsOf(parseNumbers(numbers), 3)
      : numbers.split("/").flatMap((row, y) => parseNumbers(row).map((value, x) => [x, y, value]));
  return cells.filter(([, , value]) => !Number.isNaN(value));
}

const LAYER_COLOURS = ["#4ade80", "#fde047", "#22d3ee", "#f472b6", "#60a5fa", "#c084fc", "#fb923c", "#f87171"];
/** Each layer of the game by its name, from back to front: { name, colour, heat, needsColour }. */
const layers = new Map();
/** Each named number by its name: a list of { index, seat, value }, where index is a step's. */
const series = new Map();

function noteLayer(line) {
  const { name, colour } = line;
  if (!layers.has(name)) layers.set(name, { name, colour: null, heat: false, needsColour: false });
  const layer = layers.get(name);
  if (isHeat(line)) layer.heat = true;
  else if (colour) layer.colour ??= colour;
  else layer.needsColour = true;
}

/** For lines that name no colour: one that no other layer is known by, while there are any. */
function colourLayers() {
  const named = new Set([...layers.values()].map((layer) => layer.colour));
  const free = [...LAYER_COLOURS.filter((colour) => !named.has(colour)), ...LAYER_COLOURS];
  const needy = [...layers.values()].filter((layer) => layer.needsColour);
  needy.forEach((layer, index) => (layer.colour = free[index % free.length]));
}

/** Gives each step `layers`, the lines to draw by their layer's name, and `board`, the line in force. */
function sortDrawings() {
  const seats = new Map();
  steps.forEach((step, index) => {
    const seat = step.turn?.player;
    if (!seats.has(seat)) seats.set(seat, { kept: new Map(), board: null });
    const state = seats.get(seat);
    const [drawn, toKeep, numbers] = [new Map(), new Set(), new Map()];
    for (const line of step.drawing) {
      if (line.verb in SURFACES) state.board = line;
      else if (line.verb === "number") numbers.set(line.name, parseNumber(line.numbers));
      else if (line.verb === "keep") toKeep.add(line.name);
      else {
        addTo(drawn, line.name, line);
        noteLayer(line);
      }
    }
    for (const name of [...drawn.keys(), ...toKeep]) state.kept.delete(name);
    step.layers = new Map([...state.kept, ...drawn]);
    for (const name of toKeep) if (drawn.has(name)) state.kept.set(name, drawn.get(name));
    for (const [name, value] of numbers) if (!Number.isNaN(value)) addTo(series, name, { index, seat, value });
    step.board = state.board;
  });
  colourLayers();
}

let fallbackSurface;

/** For a step whose bot has named no board: the game's first one, or one around all that is drawn. */
function findFallbackSurface() {
  const named = steps.find((step) => step.board);
  if (named) return surfaceOf(named);
  if (layers.size === 0) return null;
  const lines = new Set(steps.flatMap((step) => [...step.layers.values()].flat()));
  const places = new Map();
  for (const line of lines) for (const [x, y] of pointsOf(line)) places.set(`${x} ${y}`, [x, y]);
  return surfaceAround([...places.values()]);
}

const madeSurfaces = new Map();

function surfaceOf({ board }) {
  if (!board) return (fallbackSurface ??= findFallbackSurface());
  const key = `${board.verb} ${board.numbers}`;
  if (!madeSurfaces.has(key)) madeSurfaces.set(key, SURFACES[board.verb](parseNumbers(board.numbers)));
  return madeSurfaces.get(key);
}
