// Items of the queue as rows of a list, each with what can still be done about it.
import { address, onClick, page, say } from "./device.js";
import { act } from "./entry.js";
import { fieldOf, hasBody, isSubject, titleOf, unsentPage } from "./item.js";
import { numberIn } from "./limits.js";
import { showThumbnail } from "./photo-marks.js";
import { discard } from "./queue.js";
import { unseen } from "./unseen.js";

const TONES = { waiting: "stale", sent: "stale", refused: "fail" };
const WITHOUT_PHOTOS = ["attachments", "buildings", "inspections", "products", "project", "frp", "decisions"];
const template = document.getElementById("unsent-row").content.firstElementChild;
const items = new WeakMap();

/** The item of the row that an element lies in. */
export const itemAt = (element) => items.get(element.closest("li"));

function formFor(item) {
  const variant = fieldOf(item, "_variant");
  const query = new URLSearchParams({ ...(variant && { variant }), entry: item.entry });
  // An edit of only some keys needs the others, which a blank form lacks.
  const isMadeHere = unseen().some(({ entry, action }) => entry === item.entry && action === "create");
  const isPartial = fieldOf(item, "_only") && item.action === "update" && !isMadeHere;
  return address(item.project, `${isPartial ? `entries/${item.entry}/edit` : `new/${item.kind}`}?${query}#unsent=${item.id}`);
}

function rowOf(item, title) {
  const row = template.cloneNode(true);
  const part = (selector) => row.querySelector(selector);
  const isRefused = item.state === "refused";
  const isLive = hasBody(item) && !isRefused;
  part("b").textContent = item.action === "create" ? title : `${title} (${say(item.action)})`;
  part("small").textContent = item.summary ?? "";
  if (numberIn(fieldOf(item, "value_percent")) > Number(document.getElementById("faces")?.dataset.damp)) {
    part("b").after(" ", Object.assign(document.createElement("span"), { className: "badge high", textContent: say("high") }));
  }
  part(".error").textContent = isRefused ? item.reason : "";
  part("[data-progress]").textContent = say(item.state);
  part("[data-progress]").classList.add(TONES[item.state]);
  part("[data-open]").href = unsentPage(item);
  part("[data-edit]").href = part("[data-correct]").href = formFor(item);
  part("[data-camera]").dataset.photoOf = item.entry;
  if (item.kind === "attachments" && hasBody(item) && item.project === page.project) showThumbnail(part(".marked"), item);
  else part(".marked").remove();
  const offered = {
    open: isSubject(item) && item.action === "create" && item.entry !== page.entry,
    camera: isLive && item.project === page.project && !WITHOUT_PHOTOS.includes(item.kind),
    edit: isLive,
    correct: isRefused && hasBody(item) && item.fileName === undefined,
    undo: item.action === "delete" && !isRefused,
    discard: isRefused,
  };
  for (const [name, isOffered] of Object.entries(offered)) if (!isOffered) part(`[data-${name}]`).remove();
  row.dataset.state = item.state;
  row.dataset.of = item.entry;
  return row;
}

/** Rows that have not changed stay in place, and so keep the focus and a tap that is under way. */
export function showRows(list, shown, title = titleOf) {
  const keyOf = (item) => `${item.id} ${item.state} ${item.at} ${item.reason}`;
  const old = new Map([...list.children].map((row) => [keyOf(items.get(row)), row]));
  const rows = shown.map((item) => {
    const row = old.get(keyOf(item)) ?? rowOf(item, title(item));
    old.delete(keyOf(item));
    items.set(row, item);
    return row;
  });
  for (const row of old.values()) row.remove();
  rows.forEach((row, index) => list.children[index] === row || list.insertBefore(row, list.children[index] ?? null));
}

/** Of each entry its last item, and whatever was refused. */
export function lastOfEach(all) {
  const last = new Map(all.map((item) => [item.entry, item]));
  return all.filter((item) => item.state === "refused" || last.get(item.entry) === item);
}

onClick("li [data-discard]", (button) => confirm(say("discard")) && discard(itemAt(button)));
onClick("li [data-undo]", (button) => itemAt(button) && act("restore", itemAt(button).fields, itemAt(button)));
