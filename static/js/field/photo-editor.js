// Looking at a photo, and marking it with arrows, circles and words. Only the marks are saved, never the picture.
import { alertUser, onClick, page, say } from "./device.js";
import { report } from "./entry.js";
import { newItem } from "./item.js";
import { drawMarks, fieldsOfMarks, heldPhoto, photoOf } from "./photo-marks.js";
import { discard, isStored, submit } from "./queue.js";
import { itemAt } from "./rows.js";
import { latestFor } from "./unseen.js";

// A gloved finger taps better than it drags, so a tap alone gives a mark of this share of the photo.
const TAP = 0.02;
const USUAL_SIZE = 0.1;
const MOST_MARKS = 100;
let dialog, image, svg, form;
let photo, owner, source, drawingWith;

const show = () => drawMarks(svg, image, photo.marks);
const share = (value) => Number(Math.min(Math.max(value, 0), 1).toFixed(4));

/** The thumbnail at once, and the whole photo when it can be had. */
async function open(link, event) {
  event.preventDefault();
  if (!dialog) build();
  const opened = (photo = photoOf(link));
  owner = itemAt(link) ?? { scope: page.scope ?? "", where: page.label, project: page.project };
  image.src = link.querySelector("img").src;
  dialog.querySelector("[data-caption]").textContent = photo.caption;
  if (form) form.elements.caption.value = photo.caption;
  dialog.showModal();
  show();
  if (source) URL.revokeObjectURL(source);
  source = await heldPhoto(photo.entry).catch(() => null);
  const whole = Object.assign(new Image(), { src: source ?? link.href });
  whole.onload = () => photo === opened && (image.src = whole.src);
  dialog.querySelector("[data-original]").href = whole.src;
}

function placeOf({ clientX, clientY }) {
  const box = svg.getBoundingClientRect();
  const scale = Math.min(box.width / image.naturalWidth, box.height / image.naturalHeight);
  const x = (clientX - box.left - box.width / 2) / (scale * image.naturalWidth) + 0.5;
  const y = (clientY - box.top - box.height / 2) / (scale * image.naturalHeight) + 0.5;
  return { x: share(x), y: share(y) };
}

function begin(event) {
  const { figure, words } = Object.fromEntries(new FormData(form));
  if (drawingWith !== undefined || photo.marks.length >= MOST_MARKS) return; // A resting palm.
  if (figure === "words" && !words.trim()) {
    event.preventDefault();
    return form.elements.words.focus();
  }
  drawingWith = event.pointerId;
  svg.setPointerCapture(drawingWith);
  photo.marks.push({ figure, ...placeOf(event), words: figure === "words" ? words.trim() : "" });
  extend(event);
}

function extend(event) {
  if (event.pointerId !== drawingWith) return;
  const mark = photo.marks.at(-1);
  const place = placeOf(event);
  Object.assign(mark, mark.figure === "words" ? place : { to_x: place.x, to_y: place.y });
  show();
}

function finish(event) {
  if (event.pointerId !== drawingWith) return;
  drawingWith = undefined;
  const mark = photo.marks.at(-1);
  const inwards = (place) => share(place + (place < 0.5 ? USUAL_SIZE : -USUAL_SIZE));
  if (mark.figure === "words") form.elements.words.value = "";
  else if (Math.hypot(mark.to_x - mark.x, mark.to_y - mark.y) < TAP) {
    Object.assign(mark, mark.figure === "arrow" ? { x: inwards(mark.x), y: inwards(mark.y) } : { to_x: inwards(mark.x) });
  }
  show();
}

function unmark() {
  photo.marks.pop();
  show();
}

async function save(event) {
  event.preventDefault();
  const caption = form.elements.caption.value;
  const envelope = { _kind: "attachments", _action: "update", _entry: photo.entry, _version: photo.version, _marked: "1" };
  const fields = [...Object.entries({ ...envelope, _after: latestFor(photo.entry)?.id ?? "", caption }), ...fieldsOfMarks(photo.marks)];
  const { scope, where, project } = owner;
  const item = newItem(fields, { scope, where, project, title: say("photo"), summary: caption });
  alertUser("");
  const reply = await submit(item, { onKept: () => dialog.close() });
  if (reply.outcome === "refused") await discard(item);
  if (isStored(reply)) dialog.close();
  dialog.querySelector(".error").textContent = reply.outcome === "notKept" ? say("notKept") : "";
  report(item, reply);
}

function build() {
  dialog = document.importNode(document.getElementById("photo-editor").content.firstElementChild, true);
  document.getElementById("device").append(dialog);
  [image, svg, form] = ["img", "svg", "form"].map((name) => dialog.querySelector(name));
  onClick("[data-close]", () => dialog.close(), dialog);
  image.addEventListener("load", show);
  if (!form) return;
  svg.addEventListener("pointerdown", begin);
  svg.addEventListener("pointermove", extend);
  svg.addEventListener("pointerup", finish);
  svg.addEventListener("pointercancel", finish);
  form.addEventListener("submit", save);
  form.addEventListener("input", () => (form.elements.words.hidden = form.elements.figure.value !== "words"));
  form.elements.words.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    event.target.blur();
  });
  onClick("[data-unmark]", unmark, form);
}

onClick("a[data-photo]", open);
