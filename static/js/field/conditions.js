// What is known of a member or joint once this device's entries are added to the server's last word on it.
// Only the server can grade a defect, so one that is new here is "ungraded", and never passes for minor.
import { fieldOf, hasBody } from "./item.js";
import { numberIn } from "./limits.js";

const WITH_DEFECTS = ["damaged", "ungraded", "minor"];

export const hasDefects = ({ condition }) => WITH_DEFECTS.includes(condition);
/** "begun" is a defect with no examination: seen in part, and the round comes back to it. */
export const isSeenInPart = ({ seen }) => ["part", "begun"].includes(seen);
export const isVisited = ({ seen }) => ["whole", "part", "none"].includes(seen);

function tellsOfDamage(item) {
  if (!hasBody(item)) return false;
  if (item.kind === "joints") return fieldOf(item, "damaged") === "true" || numberIn(fieldOf(item, "pull_out_mm")) > 0;
  return item.kind === "defects";
}

const isReplacement = (item) => fieldOf(item, "measure") === "replace" && Boolean(fieldOf(item, "done_on"));

/** Of each entry the last item, without those that were added here and deleted again. */
function standing(items) {
  const added = new Set(items.filter(({ action }) => action === "create").map(({ entry }) => entry));
  const last = new Map(items.filter(hasBody).map((item) => [item.entry, item]));
  for (const item of items.filter((one) => !hasBody(one))) {
    const isGone = items.findLast(({ entry }) => entry === item.entry).action === "delete";
    if (added.has(item.entry) && isGone) last.delete(item.entry);
    else if (!added.has(item.entry)) last.set(item.entry, item);
  }
  return [...last.values()];
}

/** `known` holds the server's `condition` and `seen`; `items` are this device's for the same member or joint. */
export function withItems(known, items) {
  const entries = standing(items.filter(({ state }) => state !== "refused"));
  const examinations = entries.filter(({ kind }) => kind === "examinations");
  const examination = examinations.findLast(hasBody);
  const isDamageNew = entries.some(tellsOfDamage);
  let { condition, seen } = known;
  if (examination) seen = fieldOf(examination, "extent");
  else if (examinations.length) seen = "stale";
  else if (isDamageNew && !isVisited(known)) seen = "begun";

  const mayHaveChanged = entries.some(({ kind }) => ["defects", "members", "joints", "drill_traces"].includes(kind));
  if (entries.some(isReplacement)) return { condition: "stale", seen: examination ? seen : "stale" };
  if (isDamageNew || (mayHaveChanged && hasDefects(known))) condition = condition === "damaged" ? "damaged" : "ungraded";
  else if (entries.some(({ kind }) => ["defects", "drill_traces"].includes(kind))) condition = "stale";
  else if (examinations.length && !hasDefects(known) && condition !== "stale") {
    condition = { none: "inaccessible", stale: "stale" }[seen] ?? "sound";
  }
  return { condition, seen };
}

/** These items by the member or joint that they belong to. */
export function byScope(items) {
  const scopes = new Map();
  for (const item of items) scopes.set(item.scope, [...(scopes.get(item.scope) ?? []), item]);
  return scopes;
}
