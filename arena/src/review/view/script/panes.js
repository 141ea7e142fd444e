// The text beside the board, and above it.

function fill(id, text, placeholder, render = String) {
  element(id).replaceChildren(text ? render(text) : placeholder);
  element(id).classList.toggle("absent", !text);
}

const fillAnswer = (id, answer) => fill(id, answer, answer === "" ? "an empty line" : "none");

function describeOutcome({ ranks, scores, end }) {
  const places = ranks.map((rank, seat) => ({ rank, seat })).sort((a, b) => a.rank - b.rank);
  const line = ({ rank, seat }) => `${rank + 1}. ${nameOf(seat)}${scores ? `, score ${scores[seat]}` : ""}`;
  return [...places.map(line), end].join("\n").trim();
}

function showNotice(id, text) {
  element(id).textContent = text ?? "";
  element(id).hidden = !text;
}

function drawAnswers(step) {
  const { turn } = step;
  const time = turn?.ms === undefined ? "" : `${turn.ms.toFixed(1)} ms`;
  // In a replayed turn, the time and the stderr are the new bot's.
  const isNew = differs(step);
  element("answer-name").textContent = isNew ? "Recorded answer" : turn?.replayed ? "Answer, as recorded" : "Answer";
  element("time").textContent = isNew ? "" : time;
  element("new-time").textContent = time;
  fillAnswer("answer", turn?.output);
  fillAnswer("new-answer", turn?.replayed?.answer);
  element("new-answer-pane").hidden = !isNew;
}

function drawPanes(step) {
  const { turn } = step;
  element("where").textContent = turn ? `Turn ${turn.turn} \u00b7 ${nameOf(turn.player)}` : "End of the game";
  element("where").style.color = turn ? colourOf(turn.player) : "";
  showNotice("problem", step.problem);
  showNotice("undrawn", step.undrawn.join("\n"));
  drawAnswers(step);
  fill("input", turn?.input, "none");
  fill("stderr", turn?.stderr, "none", ansiText);
  element("echo").textContent = step.echo;
  element("echo-fold").hidden = !step.echo;
  for (const id of ["answer-pane", "input-pane", "stderr-pane"]) element(id).hidden = !turn;

  const info = [turn?.info?.trim()];
  if (turn?.expect) info.push(`Expected: ${turn.expect.join(" or ")}`);
  if (turn?.reject) info.push(`Rejected: ${turn.reject.join(", ")}`);
  if (data.outcome && step === steps.at(-1)) info.push(describeOutcome(data.outcome));
  element("info").replaceChildren(ansiText(info.filter(Boolean).join("\n")));
  element("info-pane").hidden = !element("info").textContent;
}

function drawHeader() {
  document.title = `${data.title} \u00b7 ${data.game}`;
  element("title").textContent = data.title;
  const replayed = steps.filter(({ turn }) => turn?.replayed);
  const facts = [
    data.game,
    data.level !== null && `level ${data.level}`,
    data.seed && `seed ${data.seed}`,
    replayed.length && `replayed, ${replayed.filter(differs).length} of ${replayed.length} answers new`,
  ];
  element("facts").textContent = facts.filter(Boolean).join(" \u00b7 ");
  element("facts").title = data.about;
  showNotice("notes", data.notes.join("\n"));
}
