// Fast entry on the survey tab: tap the place, tap the kind, type the numbers, save.
import { newId, onClick, page, recall, remember, say } from "./device.js";
import { draftOf, dropDraft, fillLastUsed, keepDraft } from "./drafts.js";
import { act, continueFrom, note, report, saveForm } from "./entry.js";
import { place, placeOf } from "./faces.js";
import { controls, fill, pairsOf, restore, valueOf } from "./fields.js";
import { hasBody } from "./item.js";
import { itemAt } from "./rows.js";
import { request } from "./transport.js";
import { latestFor, paint } from "./unseen.js";

const [tiles, slot, hint] = ["tiles", "quick", "placing"].map((id) => document.getElementById(id));
const firstHint = hint?.textContent;
let blanks, form, draft, opener, tapped;

const openKey = () => `${page.account}:open:${page.entry}`;

/** The fields of what is being placed, to draw it by. */
export function beingPlaced() {
  if (form) return new URLSearchParams(pairsOf(form));
  return tapped && new URLSearchParams({ face: tapped.face, x_mm: tapped.x ?? "" });
}

async function loadBlanks() {
  const response = await request(tiles.dataset.forms);
  const html = response?.ok && (await response.text().catch(() => ""));
  if (html) blanks = [...new DOMParser().parseFromString(html, "text/html").forms];
}

function blankFor(fields) {
  return blanks?.find((blank) => ["_kind", "_variant", "_measure"].every((name) => valueOf(blank, name) === fields.get(name)));
}

/** Show the form that `fields` name, filled from them, the unsent `item`, `preset` and its draft, in that order. */
function open(fields, item, preset) {
  form = document.importNode(blankFor(fields), true);
  slot.replaceChildren(form);
  tiles.hidden = true;
  Object.assign(form.dataset, { scope: page.scope, where: page.label, sizes: document.getElementById("survey").dataset.sizes ?? "" });
  fill(form, { _change: newId(), _entry: newId(), _parent: "subject" in form.dataset ? "" : page.entry });
  restore(form, [...fields].filter(([name]) => name !== "_only"));
  if (item) continueFrom(form, item);
  if (item && fields.has("_measure")) forgetAssumedSize();
  fill(form, preset);
  const isNew = !item && !fields.has("_entry");
  if (isNew && !tapped && !fields.has("tag") && fillLastUsed(form, fields)) note(form, say("lastUsed"));
  form.querySelector("[data-of-existing]").hidden = isNew || "replaces" in form.dataset;
  // An undated measurement is never superseded.
  if (!valueOf(form, "date")) form.querySelector("[data-again]")?.remove();
  draft = [page.entry, fields.get("_variant"), isNew ? fields.get("_repeats") : valueOf(form, "_entry"), ...fields.getAll("_measure")].join();
  remember(openKey(), { fields: [...fields], item: item?.id });
  if (draftOf(draft)) {
    restore(form, draftOf(draft));
    note(form, say("draft"));
  }
  if (tapped && isNew) place(form, tapped);
  tapped = null;
  hint.textContent = fields.get("_kind") === "defects" ? say("move") : "";
  document.body.classList.add("entering");
  paint();
  if (preset) form.querySelector(".primary").focus();
  else focusNumber();
}

/** An unsent edit of the same member carries it, and would fill it in. */
function forgetAssumedSize() {
  for (const input of form.querySelectorAll("[inputmode]")) input.value = "";
  for (const control of controls(form, "size_assumed")) control.remove();
}

function focusNumber() {
  const numbers = [...form.querySelectorAll("[inputmode]")].filter(
    (input) => !input.closest("details") && !["x_mm", "from_mm", "to_mm"].includes(input.name),
  );
  const first = numbers[0] ?? form.querySelector(".primary");
  form.scrollIntoView({ block: "nearest" });
  first.focus();
  first.select?.();
}

function close() {
  remember(openKey(), null);
  slot.replaceChildren();
  form = null;
  tiles.hidden = false;
  hint.textContent = firstHint;
  document.body.classList.remove("entering");
  (opener?.isConnected ? opener : tiles.querySelector("a")).focus({ preventScroll: true });
  paint();
}

function cancel() {
  dropDraft(draft);
  close();
}

async function save(event) {
  event.preventDefault();
  const saving = form;
  const { item, reply } = (await saveForm(saving, draft, { leaving: false })) ?? {};
  if (!item) return;
  report(item, reply);
  if (form !== saving) return;
  const kind = { _kind: item.kind, _variant: valueOf(form, "_variant") };
  close();
  if (event.submitter?.name === "_again") open(new URLSearchParams(kind));
  else document.getElementById("grade")?.scrollIntoView({ block: "nearest" });
}

/** A new measurement at the same place, or under the same tag. The server tags a defect with the start of its entry's id. */
function measureAgain() {
  const isDefect = valueOf(form, "_kind") === "defects";
  const tag = valueOf(form, "tag") || valueOf(form, "_entry").slice(0, 8);
  // Its place is kept. What was measured starts empty and must be typed, or an old figure would pass for today's.
  const { along = [], across = [] } = JSON.parse(form.dataset.limits);
  const numbers = [...form.querySelectorAll("[inputmode]")].filter((input) => input.value).map((input) => input.name);
  const measured = numbers.filter((name) => ![...along, ...across].includes(name));
  const kept = ([name]) => ["_kind", "_variant"].includes(name) || !(measured.includes(name) || /^(_|date$|remark$|tag$)/.test(name));
  const own = { tag: isDefect ? tag : "", _repeats: valueOf(form, "_entry"), _required: measured.join(" ") };
  dropDraft(draft);
  open(new URLSearchParams([...pairsOf(form).filter(kept), ...Object.entries(own)]));
  note(form, say("again"));
}

function remove() {
  const [fields, about] = [pairsOf(form), { ...form.dataset }];
  cancel();
  act("delete", fields, about);
}

/** While a form is open, a tap on a pin places as any other does. */
function tap(button, event) {
  const pin = event.target.closest("[data-pin]");
  if (pin && !form) return openPin(pin);
  const where = placeOf(button, event);
  if (form) {
    place(form, where);
    keepDraft(draft, form);
  } else {
    tapped = where;
    const face = document.getElementById(`face-${where.face}`).textContent;
    hint.textContent = say(where.x === null ? "placedFace" : button.closest(".upright") ? "placedUpright" : "placed", { face, x: where.x });
  }
  paint();
}

/** Each link leads to the same form on a page of its own, which serves if the blanks could not be had. */
async function follow(link, event, loading) {
  const row = itemAt(link);
  if (row && !(row.parent === page.entry && ["defects", "moisture"].includes(row.kind))) return;
  event.preventDefault();
  if (!blanks) await loading;
  const fields = new URLSearchParams(row?.fields ?? link.dataset.quick);
  if (!blankFor(fields)) return location.assign(link.href);
  const latest = row ?? latestFor(fields.get("_entry"));
  opener = link;
  open(fields, latest && hasBody(latest) ? latest : undefined, link.dataset.preset);
}

/** A pin opens its defect or reading. For one who may not edit it, it leads to its row. */
function openPin({ dataset: { pin } }) {
  const row = document.querySelector(`#unsent-here [data-of="${pin}"]`) ?? document.querySelector(`#recorded [data-entry="${pin}"]`);
  if (!row) return;
  for (const other of document.querySelectorAll(".pinned")) other.classList.remove("pinned");
  row.classList.add("pinned");
  const link = row.querySelector("[data-quick], [data-edit], [data-correct]");
  if (link) link.click();
  else row.scrollIntoView({ block: "center" });
}

export async function startQuickEntry(ready) {
  if (!tiles) return onClick("[data-pin]", openPin);
  const loading = Promise.all([loadBlanks(), ready]);
  onClick("[data-face]", tap);
  onClick("[data-quick], [data-edit], [data-correct]", (link, event) => follow(link, event, loading));
  onClick("[data-cancel]", cancel, slot);
  onClick("[data-again]", measureAgain, slot);
  onClick("[data-delete]", remove, slot);
  slot.addEventListener("submit", save);
  slot.addEventListener("input", () => {
    keepDraft(draft, form);
    paint();
  });
  await loading;
  const left = recall(openKey());
  const fields = new URLSearchParams(left?.fields);
  if (!left || form || !blankFor(fields)) return;
  const item = latestFor(fields.get("_entry"));
  // An unsent item that has been sent since is edited from its row.
  if (!left.item || item?.id === left.item) open(fields, left.item && item);
  if (form && !draftOf(draft)) close();
}
