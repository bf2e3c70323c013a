// The round's page, and any drawing of a building, brought up to date with what this device has entered.
import { byScope, isSeenInPart, isVisited, withItems } from "./conditions.js";
import { say } from "./device.js";
import { isSubject, unsentPage } from "./item.js";
import { paintWith, standingFields, unseen } from "./unseen.js";

const FINDINGS = ["damaged", "ungraded", "minor", "inaccessible"];
const isRound = Boolean(document.getElementById("round"));
const fromServer = new WeakMap();
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
let wasPainted = false;

function paintCondition(element, scopes) {
  if (!fromServer.has(element)) fromServer.set(element, { ...element.dataset });
  const { condition, seen } = withItems(fromServer.get(element), scopes.get(element.dataset.entry) ?? []);
  if (element.dataset.condition !== condition) element.dataset.condition = condition;
  const badge = element.querySelector("[data-found]");
  if (!badge) return;
  element.dataset.seen = seen;
  badge.className = `badge ${condition}`;
  badge.textContent = say(condition) + (isSeenInPart({ seen }) ? say("inPart") : "");
}

function rowOfAdded(item) {
  const row = document.getElementById("stop").content.firstElementChild.cloneNode(true);
  const fields = standingFields(item.entry, item.fields);
  Object.assign(row.dataset, { entry: item.entry, kind: item.kind });
  row.querySelector("a").href = unsentPage(item);
  row.querySelector("a").prepend(fields.get("id"));
  row.querySelector("small").textContent = fields.get("name");
  return row;
}

/** Those of another building are listed too, unless it has a round of its own to list them. */
function listAdded() {
  const known = new Set(all("#stops details:not(#added) li").map((row) => row.dataset.entry));
  const elsewhere = JSON.parse(document.getElementById("round").dataset.otherBuildings);
  const isHere = (item) => !elsewhere.includes(standingFields(item.entry, item.fields).get("building") ?? "");
  const isAdded = (item) => isSubject(item) && item.action === "create" && !known.has(item.entry);
  const isLive = (item) => unseen().findLast(({ entry }) => entry === item.entry).action !== "delete";
  const rows = unseen().filter((item) => isAdded(item) && isLive(item) && isHere(item)).map(rowOfAdded);
  const list = document.querySelector("#added ul");
  const ids = (some) => [...some].map((row) => row.dataset.entry + row.querySelector("a").textContent).join();
  if (ids(rows) !== ids(list.children)) list.replaceChildren(...rows);
  document.getElementById("added").hidden = rows.length === 0;
}

function paintProgress(box) {
  const rows = all(`#stops li[data-kind=${box.dataset.progressOf}]`);
  const due = rows.filter((row) => !isVisited(row.dataset));
  const count = (seen) => rows.filter((row) => row.dataset.seen === seen).length;
  const done = rows.length - due.length;
  box.hidden = rows.length === 0;
  if (box.hidden) return;
  box.querySelector("[data-done]").textContent = `${done} / ${rows.length}`;
  Object.assign(box.querySelector("progress"), { max: rows.length, value: done });
  box.querySelector("[data-counts]").textContent = say("counts", { whole: count("whole"), part: count("part"), none: count("none"), left: due.length });
  const button = box.querySelector("a");
  button.href = (due[0] ?? rows[0]).querySelector("a").href;
  const words = due.length === 0 ? say("anotherRound") : box.dataset[done ? "goOn" : "start"];
  if (button.textContent !== words) button.textContent = words;
}

function listFindings() {
  const rank = (row) => (FINDINGS.includes(row.dataset.condition) ? FINDINGS.indexOf(row.dataset.condition) : FINDINGS.length);
  const rows = all("#stops li").filter((row) => rank(row) < FINDINGS.length || row.dataset.seen === "part");
  rows.sort((one, other) => rank(one) - rank(other) || one.dataset.priority - other.dataset.priority);
  const list = document.querySelector("#findings ul");
  // A list that has not changed stays in place, and so keeps a tap that is under way.
  if (rows.map((row) => row.outerHTML).join("") !== list.innerHTML) list.replaceChildren(...rows.map((row) => row.cloneNode(true)));
  document.getElementById("findings").hidden = rows.length === 0;
}

function paintRound() {
  const scopes = byScope(unseen());
  if (scopes.size === 0 && !wasPainted) return;
  wasPainted = true;
  if (isRound) listAdded();
  for (const element of all(".drawings a[data-condition], #stops li")) paintCondition(element, scopes);
  for (const key of all(".legend .ungraded")) key.classList.toggle("used", all("a[data-condition=ungraded]").length > 0);
  if (!isRound) return;
  all("[data-progress-of]").forEach(paintProgress);
  for (const stretch of all("#stops details")) {
    const n = all("li", stretch).filter((row) => !isVisited(row.dataset)).length;
    stretch.querySelector("[data-left]").textContent = n ? say("left", { n }) : say("noneLeft");
  }
  listFindings();
}

if (isRound || document.querySelector(".drawings")) {
  paintWith(paintRound);
  document.addEventListener("htmx:afterSettle", paintRound);
}
