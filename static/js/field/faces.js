// The unfolded faces: turning a tap into a place, and drawing the places that the server does not know yet.
import { controls, fill, valueOf } from "./fields.js";
import { numberIn } from "./limits.js";
import { spreadPins } from "./pins.js";

const STEP_MM = 10;
const faces = document.getElementById("faces");
const isUpright = faces?.classList.contains("upright");
const keys = new WeakMap();

export function setLength(length) {
  faces.dataset.length = length;
  faces.querySelectorAll(".ruler span").forEach((tick, quarter) => (tick.textContent = Math.round((length * quarter) / 4)));
}

/** A key press has no position, and gives the face alone. An upright member starts at its foot. */
export function placeOf(button, { detail, clientX, clientY }) {
  const length = Number(faces.dataset.length);
  const { left, bottom, width, height } = button.getBoundingClientRect();
  const share = isUpright ? (bottom - clientY) / height : (clientX - left) / width;
  const along = Math.round((share * length) / STEP_MM) * STEP_MM;
  return { face: button.dataset.face, x: detail && length ? Math.min(Math.max(along, 0), length) : null };
}

/** Only fields in plain view are set. On a stretch, one tap gives its start and the next its other end. */
export function place(form, { face, x }) {
  const isShown = (name) => controls(form, name).some((control) => control.type !== "hidden" && !control.closest("details"));
  if (isShown("face")) fill(form, { face });
  if (x === null) return;
  if (isShown("x_mm")) fill(form, { x_mm: x, from_mm: "", to_mm: "" });
  else if (isShown("from_mm")) {
    const start = valueOf(form, "to_mm") ? null : numberIn(valueOf(form, "from_mm"));
    const ends = start === null ? [x, ""] : [Math.min(start, x), Math.max(start, x)];
    fill(form, { x_mm: "", from_mm: ends[0], to_mm: ends[1] });
  }
}

export function figure(name, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

/** The same shapes as the macro `marks` in templates/field/faces.html. */
function markOf(fields, isChosen) {
  const length = Number(faces.dataset.length);
  const [x, from, to] = ["x_mm", "from_mm", "to_mm"].map((name) => numberIn(fields.get(name)));
  const percent = (along) => Math.min(Math.max(along / length, 0), 1) * 100;
  const start = percent(x ?? from ?? 0);
  const end = percent(x ?? to ?? length);
  const middle = (start + end) / 2;
  const at = isUpright ? { x: "50%", y: `${100 - middle}%` } : { x: `${middle}%`, y: "50%" };
  const reading = fields.get("_kind") === "moisture" ? numberIn(fields.get("value_percent")) : null;
  const isHigh = reading > Number(faces.dataset.damp);
  const mark = figure("g", { class: isChosen ? "chosen" : reading === null ? "" : `reading ${isHigh ? "high" : ""}` });
  if (end > start && reading === null) {
    const upright = { x: "30%", width: "40%", y: `${100 - end}%`, height: `${end - start}%` };
    mark.append(figure("rect", isUpright ? upright : { x: `${start}%`, width: `${end - start}%`, y: "30%", height: "40%" }));
  }
  if (isChosen && end === start) mark.append(figure("circle", { cx: at.x, cy: at.y, r: 9 }));
  if (isChosen) return mark;
  const head = reading === null ? figure("circle", { r: 16 }) : figure("rect", { x: -16, y: -13, width: 32, height: 26, rx: 4 });
  const words = reading === null ? "+" : `${Math.round(reading)}%`;
  const pin = figure("g", { "data-pin": fields.get("_entry") }, head, figure("text", {}, words));
  mark.append(figure("svg", at, figure("path", {}), pin));
  return mark;
}

/** Marks that have not changed stay in place, and so keep a tap that is under way. */
function showMarks(group, shown, chosen) {
  const old = new Map([...group.children].map((mark) => [keys.get(mark), mark]));
  const marks = shown.map((fields) => {
    const key = `${faces.dataset.length} ${fields === chosen} ${fields}`;
    const mark = old.get(key) ?? markOf(fields, fields === chosen);
    old.delete(key);
    keys.set(mark, key);
    return mark;
  });
  for (const mark of old.values()) mark.remove();
  marks.forEach((mark, index) => group.children[index] === mark || group.insertBefore(mark, group.children[index] ?? null));
}

/** Each of `unsent`, and `chosen`, holds the fields of a defect or a reading. */
export function drawPlaces(unsent, chosen) {
  if (!Number(faces?.dataset.length)) return;
  for (const button of faces.querySelectorAll("[data-face]")) {
    const here = [...unsent, chosen].filter((fields) => [button.dataset.face, "all"].includes(fields?.get("face")));
    showMarks(button.querySelector("[data-unsent]"), here, chosen);
  }
  spreadPins(faces);
}

if (faces) {
  spreadPins(faces);
  addEventListener("resize", () => spreadPins(faces));
}
