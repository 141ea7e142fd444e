// The recording, and what every other part needs.
// Its text reaches the page as text nodes alone, never as markup.
const element = (id) => document.getElementById(id);
const [data, steps, pictures] = JSON.parse(element("data").textContent);

const colourOf = (seat) => data.colours[seat % data.colours.length];
const nameOf = (seat) => (data.bots[seat] ? `Player ${seat} (${data.bots[seat]})` : `Player ${seat}`);
const differs = ({ turn }) => turn?.replayed?.differs === true;
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

const count = (length) => Array.from({ length }, (_, index) => index);

function groupsOf(numbers, size) {
  return count(numbers.length / size).map((index) => numbers.slice(index * size, (index + 1) * size));
}

function html(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function coloured(node, colour) {
  node.style.color = colour;
  return node;
}

/** Adds a value to the list that a map holds for a key. */
function addTo(map, key, value) {
  if (!map.has(key)) map.set(key, []);
  map.get(key).push(value);
}

/** The lowest and the highest. Spreading a large list into Math.min would overflow the stack. */
function rangeOf(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return [low, high];
}

/** Bots mark "unreachable" and "won" with huge values, which would flatten all the others. */
const HUGE = 1e9;

/** The range that a scale should show. */
function scaleOf(values) {
  const ordinary = values.filter((value) => Math.abs(value) < HUGE);
  return rangeOf(ordinary.length ? ordinary : values.filter(Number.isFinite));
}

/** Where a value lies on a scale, from 0 to 1. */
function fractionOf(value, [low, high]) {
  if (high > low) return clamp((value - low) / (high - low), 0, 1);
  return value > high ? 1 : value < low ? 0 : 0.5;
}

function formatNumber(value, digits = 6) {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "\u221e");
  if (Math.abs(value) >= 1e12) return value.toExponential(2);
  return String(Math.abs(value) >= 10 ** digits || Number.isInteger(value) ? Math.round(value) : Number(value.toPrecision(digits)));
}

/** Empty for the scale of no values. */
const formatScale = (scale) => (scale?.every(Number.isFinite) ? scale.map((end) => formatNumber(end, 3)).join(" \u2026 ") : "");
