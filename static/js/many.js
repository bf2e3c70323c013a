// Choosing many members: by ticks in a list, or by taps on the drawings.

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const list = document.getElementById("many");
const bar = document.getElementById("select");
const chosen = new Set();
let isChoosing = false;

list?.addEventListener("change", ({ target }) => {
  const ticks = all("[name=_entry]", list);
  if (target.matches("[data-all]")) for (const tick of ticks) tick.checked = target.checked;
  const count = ticks.filter((tick) => tick.checked).length;
  list.querySelector("[data-all]").checked = count === ticks.length;
  list.querySelector("[data-count]").textContent = count;
  for (const button of all("[name=_task]", list)) button.disabled = !count;
});

/** A member can be on several drawings, and is marked on each. */
function paint() {
  for (const link of all("svg.plan a[data-entry]")) link.classList.toggle("chosen", chosen.has(link.dataset.entry));
  for (const input of all("[name=_entry]", bar)) input.remove();
  bar.append(...[...chosen].map((value) => Object.assign(document.createElement("input"), { type: "hidden", name: "_entry", value })));
  bar.querySelector("[data-select]").setAttribute("aria-pressed", isChoosing);
  for (const button of all("[data-select-view], [data-continue]", bar)) button.hidden = !isChoosing;
  bar.querySelector("[data-continue]").disabled = !chosen.size;
  bar.querySelector("[data-count]").textContent = chosen.size;
}

function tap(event) {
  const link = event.target.closest("svg.plan a[data-entry]");
  if (event.target.closest("[data-select]")) {
    isChoosing = !isChoosing;
    chosen.clear();
  } else if (event.target.closest("[data-select-view]")) {
    for (const each of all("[data-view]:not([hidden]) a[data-entry]")) chosen.add(each.dataset.entry);
  } else if (link && isChoosing) {
    event.preventDefault();
    if (!chosen.delete(link.dataset.entry)) chosen.add(link.dataset.entry);
  } else return;
  paint();
}

if (bar) {
  document.addEventListener("click", tap);
  document.addEventListener("htmx:afterSettle", paint);
}
