// What a form remembers: its draft, and the values that carry over to the next entry.
import { page, recall, remember } from "./device.js";
import { controls, fill, pairsOf, valueOf } from "./fields.js";

// What is the same from one entry to the next. Never a reading, which would be saved unmeasured.
const CARRIED_OVER = {
  members: /^(building|role|species|strength_class|section(\..*)?|length_mm)$/,
  joints: /^(building|species|strength_class|frame)$/,
  defects: /^face$/,
  moisture: /^purpose$/,
  bond_surveys: /^inspector$/,
  pull_off_groups: /^(method|tested_by|tester_model|tester_range_kN|calibrated_on)$/,
};

const own = (key) => `${page.account}:${page.project}:${key}`;
const lastKey = (form) => own(`last:${valueOf(form, "_kind")}:${valueOf(form, "_variant")}`);

/** A draft keeps the version that it was typed over, so it cannot overwrite a later one unseen. */
export function keepDraft(key, form) {
  const ids = valueOf(form, "_action") === "create" && !form.dataset.replaces ? ["_change", "_entry"] : ["_change"];
  remember(own(`draft:${key}`), pairsOf(form).filter(([name]) => !ids.includes(name)));
}

export const draftOf = (key) => recall(own(`draft:${key}`));
export const dropDraft = (key) => remember(own(`draft:${key}`), null);

export function keepLastUsed(form) {
  const carried = CARRIED_OVER[valueOf(form, "_kind")];
  if (!carried) return;
  const isSeen = (name) => !controls(form, name)[0].closest("details");
  remember(lastKey(form), pairsOf(form).filter(([name, value]) => value && carried.test(name) && isSeen(name)));
}

/** Whether that changed anything. Fields named in `given` are left alone. */
export function fillLastUsed(form, given = new URLSearchParams()) {
  const pairs = (recall(lastKey(form)) ?? []).filter(([name, value]) => !given.has(name) && valueOf(form, name) !== value);
  fill(form, pairs);
  return pairs.length > 0;
}
