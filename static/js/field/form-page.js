// An entry form on a page of its own, and the small forms that delete and restore.
import { address, hasWords, newId, onClick, page, recall, remember, say } from "./device.js";
import { draftOf, dropDraft, fillLastUsed, keepDraft } from "./drafts.js";
import { act, continueFrom, note, report, saveForm } from "./entry.js";
import { controls, fill, pairsOf, restore, valueOf } from "./fields.js";
import { hasBody, isSubject, unsentPage } from "./item.js";
import { isReadyOffline } from "./offline-copy.js";
import { askForClass } from "./suggestions.js";
import { latestFor, loaded, read, unseen } from "./unseen.js";

const PLACES = "places";
const MOST_PLACES = 20;
const form = document.querySelector("form#entry");
const query = new URLSearchParams(location.search);
const unsentId = new URLSearchParams(location.hash.slice(1)).get("unsent");
const draft = location.pathname + location.search + (unsentId ?? "");
const blankFields = form?.querySelector("[data-fields]").innerHTML;
const cancel = form?.querySelector("[data-cancel]");

/** A blank offline form knows nothing of its parent but the id, so the parent's page leaves word. */
export function leaveWord() {
  const sizes = document.getElementById("survey")?.dataset.sizes;
  const names = [...document.querySelectorAll(".upright > [id^=face-]")];
  const upright = names.map(({ id, textContent }) => [id.replace("face-", ""), textContent]);
  const place = { entry: page.entry, scope: page.scope, where: page.label ?? "", sizes, upright, back: location.href };
  remember(PLACES, [place, ...(recall(PLACES) ?? [])].slice(0, MOST_PLACES));
}

/** A blank form has the words of a lying member. `names` are those of an upright one's faces. */
function standUpright(names) {
  for (const [face, name] of names) {
    for (const choice of form.querySelectorAll(`[name=face] [value=${face}], [name=face][value=${face}]`)) {
      (choice.labels?.[0].lastChild ?? choice).textContent = name;
    }
  }
  for (const label of names.length ? form.querySelectorAll("label[for^=f-]") : []) {
    const key = `upright.${label.htmlFor.replace("f-", "")}`;
    if (hasWords(key)) label.firstChild.textContent = `${say(key)} `;
  }
}

const placeOf = (entry) => recall(PLACES)?.find((place) => place.entry === entry);

function adoptParent(parent) {
  const unknown = { scope: parent, where: "", back: address(page.project, `items/${parent}`) };
  const { scope, where, sizes = "", upright = [], back } = placeOf(parent) ?? unknown;
  standUpright(upright);
  Object.assign(form.dataset, { scope, where, sizes });
  fill(form, { _parent: parent });
  cancel.href = back;
  if (where) document.querySelector("h1").append(` · ${where}`);
}

function startAfresh() {
  form.querySelector("[data-fields]").innerHTML = blankFields;
  standUpright(placeOf(valueOf(form, "_parent"))?.upright ?? []);
  fill(form, { _change: newId(), _entry: newId() });
  note(form, "");
}

function offerLastUsed() {
  if (fillLastUsed(form, query)) note(form, say("lastUsed"), startAfresh);
}

function offerDraft() {
  const pairs = draftOf(draft);
  if (!pairs) return;
  restore(form, pairs);
  note(form, say("draft"), () => {
    dropDraft(draft);
    location.reload();
  });
}

/** What this device has already entered for the entry is newer than what the page shows. */
async function offerUnsent() {
  form.toggleAttribute("inert", Boolean(unsentId));
  await (unsentId ? read : loaded);
  form.toggleAttribute("inert", false);
  const item = unsentId ? unseen().find(({ id }) => id === unsentId) : latestFor(valueOf(form, "_entry"));
  if (item && hasBody(item)) {
    continueFrom(form, item);
    Object.assign(form.dataset, { scope: item.scope, where: item.where ?? "" });
    standUpright(placeOf(item.parent)?.upright ?? []);
    if (item.scope) cancel.href = pageOf(item.scope);
    for (const element of form.querySelectorAll("[data-file], [name=_again]")) element.remove();
    offerDraft();
    askForClass(form);
    form.parentElement.dispatchEvent(new Event("input", { bubbles: true }));
  } else if (unsentId) {
    // It was sent meanwhile. A blank form here would add it a second time.
    location.replace(address(page.project, `entries/${query.get("entry")}/edit`));
  }
}

/** The page of a member or joint, whether or not the server has it yet. */
function pageOf(scope) {
  const made = unseen().find((item) => item.entry === scope && item.action === "create");
  return made ? unsentPage(made) : address(page.project, `items/${scope}`);
}

function open() {
  const isNew = valueOf(form, "_action") === "create";
  page.scope = "subject" in form.dataset ? valueOf(form, "_entry") : form.dataset.scope;
  if ("typed" in form.dataset) return;
  fill(form, isNew ? { _change: newId(), _entry: newId() } : { _change: newId() });
  if (isNew && page.isCopy) fill(form, [...query].filter(([name]) => controls(form, name).length));
  if (query.has("parent") && !valueOf(form, "_parent")) adoptParent(query.get("parent"));
  if (isNew && !unsentId) offerLastUsed();
  offerDraft();
  offerUnsent();
}

function startNext() {
  const number = valueOf(form, "id")?.match(/^(.*?)(\d{1,9})$/);
  startAfresh();
  offerLastUsed();
  if (number) fill(form, { id: number[1] + String(Number(number[2]) + 1).padStart(number[2].length, "0") });
  form.querySelector("[data-fields] :is(input:not([type=hidden]), select)").focus();
  scrollTo(0, 0);
}

async function save({ submitter }) {
  const again = submitter?.name === "_again";
  const { item, reply } = (await saveForm(form, draft, { leaving: !again })) ?? {};
  if (!item) return;
  form.toggleAttribute("inert", true);
  if (reply.next) return location.assign(reply.next);
  if (!again && (await isReadyOffline(page.project))) return location.assign(isSubject(item) ? pageOf(item.entry) : cancel.href);
  form.toggleAttribute("inert", false);
  report(item, reply);
  if (again) return startNext();
  // With nowhere to go the form stays, and saving it again changes the same entry.
  delete form.dataset.replaces;
  form.querySelector("[name=_again]")?.remove();
  continueFrom(form, item);
  note(form, say("kept", { what: item.title }));
}

async function deleteOrRestore(small) {
  const about = form ? { scope: page.scope, where: form.dataset.where, title: form.dataset.title } : {};
  const reply = await act(valueOf(small, "_action"), pairsOf(small), about, { leaving: true });
  if (reply.next) location.assign(reply.next);
  else if (form && reply.outcome === "waiting" && (await isReadyOffline(page.project))) location.assign(cancel.href);
}

document.addEventListener("submit", (event) => {
  const { target } = event;
  const isSmall = target.getAttribute("action")?.endsWith("/entries") && /^(delete|restore)$/.test(valueOf(target, "_action"));
  if (event.defaultPrevented || (target !== form && !isSmall)) return;
  event.preventDefault();
  if (isSmall) deleteOrRestore(target);
  else save(event);
});

if (form) {
  open();
  askForClass(form);
  form.addEventListener("input", () => keepDraft(draft, form));
  onClick("[data-cancel]", () => dropDraft(draft), form);
} else if (page.entry) leaveWord();
