// Refusing an impossible size at once, with or without the server. The limits are the server's own, as data.
import { say } from "./device.js";
import { controls } from "./fields.js";
import { standingFields } from "./unseen.js";

const NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i;
const TOLERANCE = 1e-6;
const BOUNDS = {
  ge: (value, bound) => value >= bound,
  gt: (value, bound) => value > bound,
  le: (value, bound) => value <= bound,
  lt: (value, bound) => value < bound,
};

const narrowed = (typed) => (typed ?? "").normalize("NFKC").replaceAll("。", ".").replaceAll("−", "-").trim();

/** Null for what is blank or is no number. */
export const numberIn = (typed) => (NUMBER.test(narrowed(typed)) ? Number(narrowed(typed)) : null);

function* outOfRange(form) {
  for (const input of form.querySelectorAll("[data-bounds]")) {
    if (!input.value.trim() || input.closest("[hidden]")) continue;
    const value = numberIn(input.value);
    if (value === null) yield [input.name, say(narrowed(input.value).includes(",") ? "comma" : "notANumber")];
    for (const [name, bound] of new URLSearchParams(input.dataset.bounds)) {
      if (BOUNDS[name](value, Number(bound))) continue;
      const mayBeMetres = name === "ge" && input.name.endsWith("_mm") && Number(bound) >= 1;
      yield [input.name, say(name, { [name]: Number(bound) }) + (mayBeMetres ? say("metres") : "")];
    }
  }
}

/** Width and depth where the member is thickest between two places. */
function sectionOf(member, from, to) {
  const size = (name) => numberIn(member.get(name));
  if (member.get("section") !== "round") return [size("section.rect.b_mm"), size("section.rect.h_mm")];
  const isButtAtStart = member.getAll("section.round.butt_at_start").includes("true");
  const fromSmallEnd = isButtAtStart ? size("length_mm") - from : to;
  const diameter = size("section.round.d_mm") + (size("section.round.taper_mm_per_m") * fromSmallEnd) / 1000;
  return [diameter, diameter];
}

function* outOfRoom(form) {
  const { along = [], room = {}, within = {} } = JSON.parse(form.dataset.limits ?? "{}");
  const fields = new FormData(form);
  const size = (name) => numberIn(fields.get(name));
  for (const [name, other] of Object.entries(within)) {
    if (size(other) && size(name) > size(other)) yield [name, say("le", { le: size(other) })];
  }
  const member = standingFields(form.dataset.scope, form.dataset.sizes);
  const length = numberIn(member.get("length_mm"));
  if (!length || along.length === 0) return;
  for (const name of along) if (size(name) > length) yield [name, say("beyondTheEnd", { most: length })];
  if (size("to_mm") !== null && size("to_mm") < size("from_mm")) yield ["to_mm", say("backwards")];
  const [from, to] = fields.has("place_unknown") ? [] : [size("x_mm") ?? size("from_mm"), size("x_mm") ?? size("to_mm")];
  const [b, h] = sectionOf(member, from ?? 0, to ?? length);
  const sides = { b, h, shorter: Math.min(b, h), longer: Math.max(b, h) };
  for (const [name, [side, share]] of Object.entries(room[fields.get("face")] ?? {})) {
    const most = sides[side] * share;
    if (most && Math.abs(size(name)) > most + TOLERANCE) yield [name, say("noRoom", { most: Number(most.toFixed(1)) })];
  }
}

function complain(control, words) {
  const id = `e-${control.name}`;
  document.getElementById(id)?.remove();
  const line = Object.assign(document.createElement("p"), { id, className: "error", textContent: words });
  line.setAttribute("role", "alert");
  control.after(line);
  control.setAttribute("aria-invalid", "true");
  control.setAttribute("aria-describedby", id);
  for (let fold = control.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  control.focus();
  line.scrollIntoView({ block: "center" });
  const withdraw = () => {
    line.remove();
    control.removeAttribute("aria-invalid");
  };
  control.form.addEventListener("input", withdraw, { once: true });
}

/** Whether the form holds an impossible number. If so, it now says so at that field. */
export function refuseImpossible(form) {
  const isTyped = ([name]) => controls(form, name).some((control) => control.type !== "hidden");
  const fault = [...outOfRange(form), ...outOfRoom(form)].find(isTyped);
  if (fault) complain(controls(form, fault[0])[0], fault[1]);
  return Boolean(fault);
}
