// A line that says what became of an entry. It lies over the page, so that nothing moves under a finger.

const SHOWN_MS = { plain: 4000, withUndo: 30_000 };
const box = document.getElementById("toast");
const button = box.querySelector("[data-undo]");
let timer;

export function toast(words, tone, undo, shownMs = undo ? SHOWN_MS.withUndo : SHOWN_MS.plain) {
  box.hidden = false;
  box.className = `notice heading ${tone}`;
  box.querySelector("span").textContent = words;
  button.hidden = !undo;
  button.onclick = () => {
    box.hidden = true;
    undo();
  };
  clearTimeout(timer);
  timer = setTimeout(() => (box.hidden = true), shownMs);
}
