// The keys and buttons, and the start.

function toggleLayers() {
  layersAreOn = !layersAreOn;
  element("layers").classList.toggle("off", !layersAreOn);
  show(current);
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
  f: byHand(() => showNext((step) => step.problem)),
  d: byHand(() => showNext(differs)),
  l: toggleLayers,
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

sortDrawings();
drawHeader();
makeSwitches(() => show(current));
makePlots({ goTo: byHand(show), isFollowed });
watchMouse();
element("stage").hidden = pictures.length === 0 && !surfaceOf(steps[0]);
element("scrub").max = steps.length - 1;

const seatsOf = (someSteps) => [...new Set(someSteps.flatMap(({ turn }) => (turn ? [turn.player] : [])))].sort();
element("follow").append(...seatsOf(steps).map((seat) => new Option(`Player ${seat}`, seat)));
// With the other seats' turns between them, one bot's drawings would flicker.
const drawingSeats = seatsOf(steps.filter((step) => step.drawing.length || step.turn?.replayed));
if (drawingSeats.length === 1) element("follow").value = drawingSeats[0];

const showAddressed = byHand(() => {
  const number = parseInt(location.hash.slice(1), 10);
  show(number ? number - 1 : steps.findIndex(isFollowed));
});
window.addEventListener("hashchange", showAddressed);
showAddressed();
