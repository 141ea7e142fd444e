// The row of layers above the board, each with its switch.
const STORED_SWITCHES = `cgkit layers ${location.pathname}`;
/** By a layer's name: { box, range }. */
const switches = new Map();

const isShown = (name) => switches.get(name).box.checked;

/** A page that is written again and reloaded keeps its choices, where the browser lets it. */
function storedChoices() {
  try {
    return new Map(JSON.parse(sessionStorage.getItem(STORED_SWITCHES)));
  } catch {
    return new Map();
  }
}

function storeChoices() {
  try {
    sessionStorage.setItem(STORED_SWITCHES, JSON.stringify([...switches.keys()].map((name) => [name, isShown(name)])));
  } catch {
    // The choices then last as long as the page.
  }
}

function makeSwitches(redraw) {
  const chosen = storedChoices();
  const firstHeat = [...layers.values()].find((layer) => layer.heat);
  for (const layer of layers.values()) {
    const box = Object.assign(html("input"), { type: "checkbox", value: layer.name });
    // One heat map would hide another.
    box.checked = chosen.get(layer.name) ?? (!layer.heat || layer === firstHeat);
    box.onchange = () => {
      storeChoices();
      redraw();
    };
    // Space is taken: it plays and pauses.
    box.onkeydown = (event) => event.key === "Enter" && box.click();
    const [swatch, range] = [html("i", layer.heat ? "heat" : ""), html("small")];
    swatch.style.background = layer.heat ? `linear-gradient(90deg,${HEAT_SHADES})` : layer.colour;
    switches.set(layer.name, { box, range });
    element("layers").append(html("label", "", box, swatch, html("span", "", layer.name), ...(layer.heat ? [range] : [])));
  }
  element("layers").hidden = layers.size === 0;
}

/** `scale` is missing where the layer is hidden or not drawn. */
function showScale(name, scale) {
  switches.get(name).range.textContent = formatScale(scale);
}
