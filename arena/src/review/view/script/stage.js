// The board of a step: the picture or the bot's own board, the layers, the answer and the players.

/** What is on the board now, for the mouse to ask about. */
let staged = { surface: null, layers: new Map() };
let layersAreOn = true;

function paintLayers(step, surface) {
  const takenByText = new Map();
  return [...layers.values()].flatMap((layer) => {
    const lines = layersAreOn && isShown(layer.name) && step.layers.get(layer.name);
    const painted = lines ? paintLayer(layer, lines, surface, takenByText) : null;
    showScale(layer.name, painted?.scale);
    return painted ?? [];
  });
}

function drawStage(step) {
  const picture = pictures[step.picture];
  const surface = picture ? surfaceOfPicture(picture) : surfaceOf(step);
  const isNewSurface = surface !== staged.surface;
  staged = { surface, layers: step.layers };
  drawSeats(picture, step.turn?.player);
  element("board").style.visibility = surface ? "" : "hidden";
  if (!surface) return;

  const { ground, scenery = [], pieces = [] } = picture ? paintPicture(picture) : {};
  if (isNewSurface) {
    element("ground").replaceChildren(...(ground ?? surface.ground()));
    element("board").setAttribute("viewBox", surface.frame.map((n) => n * UNIT).join(" "));
    element("board").classList.toggle("pictured", Boolean(picture));
  }
  const painted = paintLayers(step, surface);
  element("figures").replaceChildren(
    ...painted.map((layer) => layer.shades),
    ...painted.map((layer) => layer.fills),
    ...scenery,
    ...painted.map((layer) => layer.strokes),
    ...paintAnswer(step.answer, surface, step.illegal ? "answer illegal" : "answer"),
    ...paintAnswer(step.new_answer, surface, "answer new"),
    ...pieces,
    ...painted.map((layer) => layer.texts),
  );
}

function drawSeats(picture, movingSeat) {
  const seats = count(data.players).map((seat) => {
    const caption = html("span", "", picture?.captions[seat] ?? "");
    return coloured(html("li", seat === movingSeat ? "moving" : "", nameOf(seat), caption), colourOf(seat));
  });
  element("seats").replaceChildren(...seats);
}
