// Saving an entry form, or a deletion, through the queue.
import { alertUser, page, say, today } from "./device.js";
import { dropDraft, keepDraft, keepLastUsed } from "./drafts.js";
import { controls, fill, pairsOf, restore, summaryOf, valueOf } from "./fields.js";
import { continuation, fieldOf, newItem, titleOf } from "./item.js";
import { refuseImpossible } from "./limits.js";
import { discard, isStored, submit } from "./queue.js";
import { toast } from "./toast.js";
import { latestFor, standingFields } from "./unseen.js";

/** A line above the fields. With `clear`, it has a button that calls it. */
export function note(form, words, clear) {
  const box = form.querySelector("[data-note]");
  box.hidden = !words;
  box.querySelector("span").textContent = words;
  Object.assign(box.querySelector("button"), { hidden: !clear, onclick: clear });
}

/** Make a form go on from an item of the queue. */
export function continueFrom(form, item) {
  restore(form, continuation(item, standingFields(item.entry, pairsOf(form), item)));
  if (item.state !== "refused") return;
  // What replaces the item must carry all that it did, even what this form has no field for, unless that is an engineer's.
  const [only] = "allAllowed" in form.dataset ? [] : controls(form, "_only");
  if (only && fieldOf(item, "_only")) only.value += ` ${fieldOf(item, "_only")}`;
  else only?.remove();
  form.dataset.replaces = item.position;
  note(form, item.reason);
}

export function report(item, reply, undo) {
  const what = titleOf(item);
  if (reply.outcome === "notKept") alertUser(say("notKept"));
  else if (reply.outcome === "refused") alertUser(reply.reason);
  else if (undo) toast(say("deleted", { what }), "", undo);
  else if (reply.outcome === "applied") toast(say("saved", { what }), "pass");
  else if (reply.outcome === "waiting") toast(say("kept", { what }), "repair");
}

/** Returns `{ item, reply }` once the entry is stored or safely waiting. Otherwise the form stays, and says why. */
export async function saveForm(form, draft, { leaving }) {
  if (form.matches("[aria-busy], [inert]")) return null;
  form.setAttribute("aria-busy", "true");
  try {
    return await save(form, draft, leaving);
  } finally {
    form.removeAttribute("aria-busy");
  }
}

async function save(form, draft, leaving) {
  alertUser("");
  if (refuseImpossible(form)) {
    keepDraft(draft, form);
    return null;
  }
  // The server cannot tell that these were left out: it would keep the entry without them.
  const untyped = (valueOf(form, "_measure") || valueOf(form, "_required")) && firstBlank(form);
  if (untyped) {
    complain(untyped);
    return null;
  }
  const file = form.querySelector("[type=file]")?.files[0];
  const item = itemOf(form, file);
  const reply = await submit(item, { leaving, bytes: await file?.arrayBuffer(), onKept: () => dropDraft(draft) });
  // Said now, on the ladder, and not in the evening when the server refuses it.
  const blank = reply.outcome === "waiting" && firstBlank(form);
  if (isStored(reply) || (reply.outcome === "waiting" && !blank)) {
    dropDraft(draft);
    if (item.action === "create") keepLastUsed(form);
    return { item, reply };
  }
  keepDraft(draft, form);
  if (!form.dataset.replaces) await discard(item);
  if (blank) complain(blank);
  else if (reply.html) htmx.swap(form.querySelector("[data-fields]"), reply.html, { swapStyle: "innerHTML" });
  else report(item, reply);
  return null;
}

function itemOf(form, file) {
  const { scope, where, title, replaces } = form.dataset;
  if ("dated" in form.dataset && valueOf(form, "_action") === "create" && !valueOf(form, "date")) {
    fill(form, { date: today() });
  }
  const item = newItem(pairsOf(form), {
    scope: "subject" in form.dataset ? valueOf(form, "_entry") : scope,
    where,
    title: `${title} ${valueOf(form, "id") ?? ""}`.trim(),
    summary: summaryOf(form),
    fileName: file?.name,
  });
  return replaces ? { ...item, position: Number(replaces) } : item;
}

function firstBlank(form) {
  const names = `${form.dataset.required} ${valueOf(form, "_required") ?? ""}`.split(" ");
  const asked = names.filter((name) => name && controls(form, name).some((control) => !control.closest("[data-variant-of][hidden]")));
  const blank = asked.find((name) => valueOf(form, name) === null || valueOf(form, name).trim() === "");
  return blank ? controls(form, blank)[0] : form.querySelector("[type=file]:invalid");
}

function complain(control) {
  control.closest("details")?.setAttribute("open", "");
  control.setCustomValidity(say("required"));
  control.reportValidity();
  control.form.addEventListener("input", () => control.setCustomValidity(""), { once: true });
}

/** Delete or restore. `fields` name the entry, and `about` is as for `newItem`. */
export async function act(action, fields, about, { leaving } = {}) {
  const given = new URLSearchParams(fields);
  const [entry, kind] = [given.get("_entry"), given.get("_kind")];
  const envelope = { _action: action, _kind: kind, _entry: entry, _version: given.get("_version") ?? 0 };
  const { scope = page.scope ?? entry, where, title = say(action), project = page.project } = about;
  const after = given.get("_after") ?? latestFor(entry)?.id ?? "";
  const item = newItem({ ...envelope, _after: after }, { scope, where, title, project });
  const reply = await submit(item, { leaving });
  if (reply.outcome === "refused") await discard(item);
  const canUndo = action === "delete" && reply.outcome !== "conflict";
  if (!reply.next) report(item, reply, canUndo ? () => act("restore", item.fields, item) : undefined);
  return reply;
}
