// Which step is shown, and the ways to another.
const SPEEDS = [1, 2, 4, 8, 16, 32, 64];

let current = 0;
let speed = 2;
let timer = null;

function show(index) {
  current = clamp(index, 0, steps.length - 1);
  drawStage(steps[current]);
  drawPanes(steps[current]);
  for (const update of plotUpdates) update(current);
  element("scrub").value = current;
  element("count").textContent = `${current + 1} / ${steps.length}`;
  drawHover();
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
  speed = clamp(speed + by, 0, SPEEDS.length - 1);
  setPlaying(timer !== null);
}

/** An action that moves by hand, and so pauses. */
const byHand = (move) => (event) => {
  move(event);
  setPlaying(false);
};

/** Goes to the next such step, or round to the first. */
function showNext(isWanted) {
  const later = steps.findIndex((step, index) => isWanted(step) && index > current);
  const index = later >= 0 ? later : steps.findIndex(isWanted);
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
