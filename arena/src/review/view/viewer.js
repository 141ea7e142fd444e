"use strict";
// Text from the recording reaches the page through textContent alone, never as markup.
const element = (id) => document.getElementById(id);
const [data, pictures] = JSON.parse(element("data").textContent);
const { steps } = data;
const SPEEDS = [1, 2, 4, 8, 16, 32, 64];
// Browsers round tiny font sizes, so the board is drawn with this many units to a cell.
const UNIT = 100;

let current = 0;
let speed = 2;
let timer = null;

const colourOf = (seat) => data.colours[seat % data.colours.length];
const nameOf = (seat) => (data.bots[seat] ? `Player ${seat} (${data.bots[seat]})` : `Player ${seat}`);

function svg(tag, attributes, text = "") {
  const node = document.createElementNS(element("board").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) {
    node.setAttribute(name, typeof value === "number" ? value * UNIT : value);
  }
  node.textContent = text;
  return node;
}

const pathOf = (lines) => lines.map((line) => "M" + line.map(([x, y]) => `${x * UNIT} ${y * UNIT}`).join("L")).join("");
const SHAPES = {
  rect: ([x, y], [width, height], fill) => svg("rect", { x, y, width, height, fill, rx: 0.04 }),
  disc: ([cx, cy], r, fill) => svg("circle", { cx, cy, r, fill }),
  lines: (lines, width, stroke) => svg("path", { d: pathOf(lines), stroke, "stroke-width": width }),
  text: ([x, y], size, fill, text) => svg("text", { x, y, fill, "font-size": size }, text),
};

function drawBoard(picture, movingSeat) {
  const shapes = (picture?.shapes ?? []).flatMap(Object.entries);
  element("board").replaceChildren(...shapes.map(([kind, values]) => SHAPES[kind](...values)));
  if (picture) element("board").setAttribute("viewBox", picture.frame.map((n) => n * UNIT).join(" "));

  const seats = Array.from({ length: data.players }, (_, seat) => {
    const item = document.createElement("li");
    const caption = document.createElement("span");
    caption.textContent = picture?.captions[seat] ?? "";
    item.append(nameOf(seat), caption);
    item.style.color = colourOf(seat);
    item.classList.toggle("moving", seat === movingSeat);
    return item;
  });
  element("seats").replaceChildren(...seats);
}

function fill(id, text, placeholder) {
  element(id).textContent = text || placeholder;
  element(id).classList.toggle("absent", !text);
}

function describeOutcome({ ranks, scores, end }) {
  const places = ranks.map((rank, seat) => ({ rank, seat })).sort((a, b) => a.rank - b.rank);
  const line = ({ rank, seat }) => `${rank + 1}. ${nameOf(seat)}${scores ? `, score ${scores[seat]}` : ""}`;
  return [...places.map(line), end].join("\n").trim();
}

function show(index) {
  current = Math.max(0, Math.min(steps.length - 1, index));
  const { turn, problem, picture } = steps[current];
  drawBoard(pictures[picture], turn?.player);

  element("where").textContent = turn ? `Turn ${turn.turn} \u00b7 ${nameOf(turn.player)}` : "End of the game";
  element("where").style.color = turn ? colourOf(turn.player) : "";
  element("problem").textContent = problem ?? "";
  element("problem").hidden = !problem;
  element("time").textContent = turn?.ms === undefined ? "" : `${turn.ms.toFixed(1)} ms`;
  fill("answer", turn?.output, turn?.output === "" ? "an empty line" : "none");
  fill("input", turn?.input, "none");
  fill("stderr", turn?.stderr, "none");
  for (const id of ["answer-pane", "input-pane", "stderr-pane"]) element(id).hidden = !turn;

  const info = [turn?.info?.trim()];
  if (turn?.expect) info.push(`Expected: ${turn.expect.join(" or ")}`);
  if (turn?.reject) info.push(`Rejected: ${turn.reject.join(", ")}`);
  if (data.outcome && current === steps.length - 1) info.push(describeOutcome(data.outcome));
  element("info").textContent = info.filter(Boolean).join("\n");
  element("info-pane").hidden = !element("info").textContent;

  element("scrub").value = current;
  element("count").textContent = `${current + 1} / ${steps.length}`;
}

// The address names the step, so that a reload or a link comes back to it.
function remember() {
  try {
    history.replaceState(null, "", `#${current + 1}`);
  } catch {
    // Sandboxed frames have no history, and browsers limit how often it may change.
  }
}

function isFollowed({ turn }) {
  const seat = element("follow").value;
  return seat === "" || !turn || turn.player === Number(seat);
}

/** Moves by so many of the followed player's steps, and tells whether it moved at all. */
function advance(count) {
  const direction = Math.sign(count);
  let target = current;
  for (let index = current + direction; count !== 0 && steps[index]; index += direction) {
    if (isFollowed(steps[index])) [target, count] = [index, count - direction];
  }
  const moved = target !== current;
  show(target);
  return moved;
}

function setPlaying(playing) {
  clearInterval(timer);
  timer = playing ? setInterval(() => advance(1) || setPlaying(false), 1000 / SPEEDS[speed]) : null;
  element("play").textContent = playing ? "Pause" : "Play";
  element("speed").textContent = `${SPEEDS[speed]} a second`;
  remember();
}

function togglePlay() {
  if (!timer && !steps.slice(current + 1).some(isFollowed)) show(steps.findIndex(isFollowed));
  setPlaying(!timer);
}

function changeSpeed(by) {
  speed = Math.max(0, Math.min(SPEEDS.length - 1, speed + by));
  setPlaying(timer !== null);
}

/** An action that moves by hand, and so pauses. */
const byHand = (move) => (event) => {
  move(event);
  setPlaying(false);
};

function nextFault() {
  const later = steps.findIndex((step, index) => step.problem && index > current);
  const index = later >= 0 ? later : steps.findIndex((step) => step.problem);
  if (index >= 0) show(index);
}

function showFollowed() {
  if (!isFollowed(steps[current]) && !advance(1)) advance(-1);
}

function followNext() {
  const follow = element("follow");
  follow.selectedIndex = (follow.selectedIndex + 1) % follow.length;
  showFollowed();
}

const KEYS = {
  ArrowLeft: byHand((event) => advance(event.shiftKey ? -10 : -1)),
  ArrowRight: byHand((event) => advance(event.shiftKey ? 10 : 1)),
  PageUp: byHand(() => advance(-10)),
  PageDown: byHand(() => advance(10)),
  Home: byHand(() => show(0)),
  End: byHand(() => show(steps.length - 1)),
  " ": togglePlay,
  "+": () => changeSpeed(1),
  "=": () => changeSpeed(1),
  "-": () => changeSpeed(-1),
  f: byHand(nextFault),
  p: followNext,
};
for (let digit = 0; digit < 10; digit++) KEYS[digit] = byHand(() => show(Math.floor((steps.length * digit) / 10)));

document.addEventListener("keydown", (event) => {
  const action = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
  if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  action(event);
});
// A focused button would take the same Space as a click of its own.
document.addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
element("back").onclick = KEYS.ArrowLeft;
element("forward").onclick = KEYS.ArrowRight;
element("play").onclick = togglePlay;
element("scrub").oninput = byHand((event) => show(Number(event.target.value)));
element("follow").onchange = showFollowed;

document.title = `${data.title} \u00b7 ${data.game}`;
element("title").textContent = data.title;
element("facts").textContent = [data.game, data.level !== null && `level ${data.level}`, data.seed && `seed ${data.seed}`]
  .filter(Boolean)
  .join(" \u00b7 ");
element("facts").title = data.about;
element("notes").textContent = data.notes.join("\n");
element("notes").hidden = data.notes.length === 0;
element("stage").hidden = pictures.length === 0;
element("scrub").max = steps.length - 1;
const seatsWithTurns = [...new Set(steps.flatMap(({ turn }) => (turn ? [turn.player] : [])))].sort();
element("follow").append(...seatsWithTurns.map((seat) => new Option(`Player ${seat}`, seat)));

const showAddressed = byHand(() => show((parseInt(location.hash.slice(1), 10) || 1) - 1));
window.addEventListener("hashchange", showAddressed);
showAddressed();
