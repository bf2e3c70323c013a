// A building's drawings: one view at a time, coloured by condition or status. Nothing here needs the server.

const REACH_PX = 32;
const ENLARGED_PX_PER_POINT = 2.6;
const CALM = ["sound", "pass", "stale"];

const all = (root, selector) => [...root.querySelectorAll(selector)];
const memoryOf = (drawings) => `fieldapp-view-${drawings.dataset.building}`;

function press(drawings, key, value) {
  for (const button of all(drawings, `[data-${key}]`)) {
    button.setAttribute("aria-pressed", button.dataset[key] === value);
  }
}

function show(drawings, wanted) {
  const names = all(drawings, "[data-view]").map((figure) => figure.dataset.view);
  const name = [wanted, "roof", names[0]].find((each) => names.includes(each));
  for (const figure of all(drawings, "[data-view]")) figure.hidden = figure.dataset.view !== name;
  press(drawings, "show", name);
}

/** Each member takes the colour, sign and word of its state, and each view's button the worst sign in it. */
function paint(drawings) {
  const { by } = drawings.dataset;
  const keys = all(drawings, `[data-legend="${by}"] [data-state-of]`);
  const keyOf = new Map(keys.map((key) => [key.dataset.stateOf, key]));
  const states = all(drawings, "[data-state-of]").map((key) => key.dataset.stateOf);
  const stateOf = (link) => (by === "status" && link.classList.contains("outdated") ? "stale" : link.dataset[by]);
  for (const link of all(drawings, "a[data-entry]")) {
    const state = stateOf(link);
    if (link.classList.contains(state)) continue;
    const title = link.querySelector("title");
    link.classList.remove(...states);
    link.classList.add(state);
    link.querySelector(".sign").textContent = keyOf.get(state).firstChild.textContent;
    title.textContent = title.textContent.replace(/[^·]*$/, ` ${keyOf.get(state).lastChild.textContent}`);
  }
  all(drawings, "[data-view]").forEach((figure, index) => {
    const found = new Set(all(figure, "a[data-entry]").map(stateOf));
    const worst = [...keyOf.keys()].find((state) => found.has(state) && !CALM.includes(state));
    const sign = all(drawings, ".worst")[index];
    sign.className = `worst ${worst ?? ""}`;
    sign.textContent = worst ? keyOf.get(worst).firstChild.textContent : "";
  });
  for (const legend of all(drawings, "[data-legend]")) legend.hidden = legend.dataset.legend !== by;
  press(drawings, "colour", by);
}

function enlarge(drawings, button) {
  const isEnlarged = drawings.classList.toggle("enlarged");
  button.setAttribute("aria-pressed", isEnlarged);
  for (const svg of all(drawings, "svg.plan")) {
    const width = Math.max(svg.viewBox.baseVal.width * ENLARGED_PX_PER_POINT, 1.5 * drawings.clientWidth);
    svg.style.width = isEnlarged ? `${width}px` : "";
    svg.parentElement.scrollLeft = (width - drawings.clientWidth) / 2;
  }
}

/** A gloved finger misses a purlin that is a few pixels thick, so a tap beside one counts as a tap on it. */
function nearestLink(svg, x, y) {
  const distances = all(svg, "a[data-entry]").map((link) => {
    const { left, right, top, bottom } = link.getBoundingClientRect();
    return [Math.hypot(Math.max(left - x, 0, x - right), Math.max(top - y, 0, y - bottom)), link];
  });
  const [distance, link] = distances.sort((one, other) => one[0] - other[0])[0] ?? [];
  return distance <= REACH_PX ? link : null;
}

document.addEventListener("click", ({ target, clientX, clientY }) => {
  const drawings = target.closest(".drawings");
  const button = drawings && target.closest("button");
  if (button?.dataset.show) {
    show(drawings, button.dataset.show);
    sessionStorage.setItem(memoryOf(drawings), button.dataset.show);
  } else if (button?.dataset.colour) {
    drawings.dataset.by = button.dataset.colour;
    paint(drawings);
  } else if (button?.hasAttribute("data-zoom")) {
    enlarge(drawings, button);
  } else if (drawings && target.closest("svg.plan") && !target.closest("a")) {
    const link = nearestLink(target.closest("svg.plan"), clientX, clientY);
    link?.dispatchEvent(new MouseEvent("click", { bubbles: true, cancelable: true }));
  }
});

function start() {
  for (const drawings of all(document, ".drawings:not([data-started])")) {
    drawings.dataset.started = "";
    show(drawings, sessionStorage.getItem(memoryOf(drawings)));
    paint(drawings);
    // Other scripts say what this device has entered since the page was drawn.
    const watched = { subtree: true, attributeFilter: ["data-condition", "data-status", "class"] };
    const observer = new MutationObserver(() => paint(drawings));
    for (const svg of all(drawings, "svg.plan")) observer.observe(svg, watched);
  }
}

document.addEventListener("htmx:afterSwap", start);
start();
