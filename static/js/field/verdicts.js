// A verdict that does not take in what this device has entered is never shown as if it did.
import { page, say } from "./device.js";
import { held, isWatched, listen, obstacle } from "./queue.js";
import { paintWith, unseen } from "./unseen.js";

const VERDICTS = ".badge:is(.pass, .to_confirm, .pass_as_designed, .not_examined, .not_calculated, .inaccessible, .sound, .minor, .damaged, .fail, .repair, .retest, .incomplete, .accepted, .rework)";
// The queue's own rows, the conditions that round.js keeps true, and an issued record's verdict, which is frozen.
const NOT_AFFECTED = "[data-state], [data-found], dd#verdict";
const PROJECT_SCOPE = "";
const main = document.querySelector("main");
const hidden = new Map();
const graded = new Set();
let isTypedIn = false;
let isBehind = false;

function bearsOnVerdicts(item) {
  return item.kind !== "inspections" && (item.kind !== "attachments" || item.scope === PROJECT_SCOPE);
}

const concernsPage = (item) => page.scope === null || item.scope === page.scope || item.scope === PROJECT_SCOPE;

/** The grade comes back with the receipt, ahead of the verdict. */
export function gradeTakesIn(item) {
  graded.add(item.id);
}

function paintVerdicts() {
  for (const [standIn, badge] of hidden) standIn.replaceWith(badge);
  hidden.clear();
  const items = unseen().filter((item) => bearsOnVerdicts(item) && concernsPage(item));
  const scopes = new Set(items.map((item) => item.scope));
  const isOutdated = (element) => {
    if (element.closest("#grade")) {
      return items.some((item) => !graded.has(item.id) && ["defects", "examinations", "members"].includes(item.kind));
    }
    const named = element.closest("[data-entry]")?.dataset.entry ?? element.closest("a")?.getAttribute("href").match(/items\/(\w+)$/)?.[1];
    return page.scope === null && named ? scopes.has(named) || scopes.has(PROJECT_SCOPE) : scopes.size > 0;
  };
  for (const badge of main.querySelectorAll(VERDICTS)) {
    if (badge.closest(NOT_AFFECTED) || !isOutdated(badge)) continue;
    const standIn = Object.assign(document.createElement("span"), { className: "badge stale", textContent: say("outOfDate") });
    hidden.set(standIn, badge);
    badge.replaceWith(standIn);
  }
  for (const element of main.querySelectorAll("#grade, .counts, tbody tr, .plan a")) {
    element.classList.toggle("outdated", isOutdated(element));
  }
}

paintWith(paintVerdicts);
document.addEventListener("htmx:afterSwap", paintVerdicts);

// The survey tab fetches what it needs. Any other page is loaded again, unless that would lose something.
document.addEventListener("input", () => (isTypedIn = true));
listen(({ kept, sent, idle }) => {
  if (kept) paintVerdicts();
  isBehind ||= Boolean(sent && sent.project === page.project && concernsPage(sent) && !(isWatched(sent) && sent.fileName === undefined));
  const wouldLose = isTypedIn || held.size > 0 || main.querySelector("#survey, #entry, form[enctype], canvas, dialog[open]");
  if (isBehind && idle && !obstacle && !wouldLose) location.reload();
});
