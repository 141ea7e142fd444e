// Text with a terminal's escape codes, as styled spans. No style is taken from the text itself:
// each is looked up or computed from numbers.
const ANSI_COLOURS = [
  ["#3f4b5b", "#f87171", "#4ade80", "#facc15", "#60a5fa", "#d68cf5", "#22d3ee", "#cbd5e1"],
  ["#8b98a9", "#fca5a5", "#86efac", "#fef08a", "#93c5fd", "#f0abfc", "#a5f3fc", "#ffffff"],
].flat();
/** A style's code, another control sequence, a title or a link, or any other escape. */
const ESCAPES = /\x1b(?:\[([\d;:]*)m|\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|[ -/]*[0-~])/g;
const ANSI_SWITCHES = {
  1: { bold: true },
  2: { faint: true },
  3: { italic: true },
  4: { underline: true },
  7: { inverse: true },
  22: { bold: false, faint: false },
  23: { italic: false },
  24: { underline: false },
  27: { inverse: false },
  39: { ink: "" },
  49: { ground: "" },
};

function paletteColour(index) {
  if (index < 16) return ANSI_COLOURS[index];
  if (index >= 232) return `rgb(${Array(3).fill(8 + 10 * (index - 232))})`;
  const level = (divisor) => [0, 95, 135, 175, 215, 255][Math.floor((index - 16) / divisor) % 6];
  return `rgb(${[36, 6, 1].map(level)})`;
}

function restyle(before, parameters) {
  let style = { ...before };
  // The form with colons has an empty place for a colour space.
  const codes = parameters.replaceAll("::", ":").split(/[;:]/).map(Number);
  while (codes.length) {
    const code = codes.shift();
    const [tens, units] = [Math.floor(code / 10), code % 10];
    const part = tens === 3 || tens === 9 ? "ink" : "ground";
    if (code === 0) style = {};
    else if (code === 38 || code === 48) {
      style[part] = codes.shift() === 5 ? paletteColour(codes.shift()) : `rgb(${codes.splice(0, 3)})`;
    } else if ([3, 4, 9, 10].includes(tens) && units < 8) style[part] = ANSI_COLOURS[units + (tens > 4 ? 8 : 0)];
    else Object.assign(style, ANSI_SWITCHES[code]);
  }
  return style;
}

function styled(text, { ink = "", ground = "", inverse, bold, faint, italic, underline }) {
  const span = html("span", "", text.replace(/[\0-\x08\x0b-\x1f\x7f]/g, ""));
  Object.assign(span.style, {
    color: inverse ? ground || "var(--floor)" : ink,
    backgroundColor: inverse ? ink || "var(--light)" : ground,
    fontWeight: bold ? "bold" : "",
    opacity: faint ? "0.6" : "",
    fontStyle: italic ? "italic" : "",
    textDecoration: underline ? "underline" : "",
  });
  return span;
}

function ansiText(text) {
  const spans = document.createDocumentFragment();
  let [style, start] = [{}, 0];
  const addUpTo = (end) => end > start && spans.append(styled(text.slice(start, end), style));
  for (const match of text.matchAll(ESCAPES)) {
    addUpTo(match.index);
    start = match.index + match[0].length;
    if (match[1] !== undefined) style = restyle(style, match[1]);
  }
  addUpTo(text.length);
  return spans;
}
