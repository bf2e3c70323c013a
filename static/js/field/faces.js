// The unfolded faces: turning a tap into a place, and drawing the places that the server does not know yet.
import { controls, fill, valueOf } from "./fields.js";

const STEP_MM = 10;
const faces = document.getElementById("faces");

/** Only to draw by. What a number means is the server's to say. */
export function roughly(typed) {
  const number = parseFloat((typed ?? "").normalize("NFKC").replace("。", "."));
  return Number.isNaN(number) ? null : number;
}

export function setLength(length) {
  faces.dataset.length = length;
  faces.querySelectorAll(".ruler span").forEach((tick, quarter) => (tick.textContent = Math.round((length * quarter) / 4)));
}

/** A key press has no position, and gives the face alone. */
export function placeOf(button, { detail, clientX }) {
  const length = Number(faces.dataset.length);
  const { left, width } = button.getBoundingClientRect();
  const along = Math.round((((clientX - left) / width) * length) / STEP_MM) * STEP_MM;
  return { face: button.dataset.face, x: detail && length ? Math.min(Math.max(along, 0), length) : null };
}

/** Only fields in plain view are set. On a stretch, one tap gives its start and the next its other end. */
export function place(form, { face, x }) {
  const isShown = (name) => controls(form, name).some((control) => !control.closest("details"));
  if (isShown("face")) fill(form, { face });
  if (x === null) return;
  if (isShown("x_mm")) fill(form, { x_mm: x, from_mm: "", to_mm: "" });
  else if (isShown("from_mm")) {
    const start = valueOf(form, "to_mm") ? null : roughly(valueOf(form, "from_mm"));
    const ends = start === null ? [x, ""] : [Math.min(start, x), Math.max(start, x)];
    fill(form, { x_mm: "", from_mm: ends[0], to_mm: ends[1] });
  }
}

function figure(name, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

function markOf(fields, className) {
  const length = Number(faces.dataset.length);
  const [x, from, to] = ["x_mm", "from_mm", "to_mm"].map((name) => roughly(fields.get(name)));
  const percent = (along) => Math.min(Math.max(along / length, 0), 1) * 100;
  const [start, end] = [percent(x ?? from ?? 0), percent(x ?? to ?? length)];
  const mark = figure("g", { class: className });
  if (end > start) mark.append(figure("rect", { x: `${start}%`, width: `${end - start}%`, y: "30%", height: "40%" }));
  else mark.append(figure("circle", { cx: `${start}%`, cy: "50%", r: 11 }));
  return mark;
}

/** Each of `unsent`, and `chosen`, holds a defect form's fields. */
export function drawPlaces(unsent, chosen) {
  if (!Number(faces?.dataset.length)) return;
  const all = [...unsent.map((fields) => [fields, ""]), ...(chosen ? [[chosen, "chosen"]] : [])];
  for (const button of faces.querySelectorAll("[data-face]")) {
    const here = all.filter(([fields]) => [button.dataset.face, "all"].includes(fields.get("face")));
    button.querySelector("[data-unsent]").replaceChildren(...here.map((mark) => markOf(...mark)));
  }
}
