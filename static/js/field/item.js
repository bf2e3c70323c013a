// An item of the queue: one entry form exactly as it would be posted, with words to list it by.
import { address, deviceTime, newId, page } from "./device.js";

const FORMAT = "1";

/** `about` holds the scope (the member or joint), `where`, `title`, `summary` and `fileName`. */
export function newItem(pairs, about) {
  const fields = new URLSearchParams(pairs);
  for (const name of ["_change", "_entry"]) if (!fields.get(name)) fields.set(name, newId());
  fields.set("_format", FORMAT);
  fields.set("_account", page.account);
  fields.set("_device_time", deviceTime());
  return {
    id: fields.get("_change"),
    entry: fields.get("_entry"),
    parent: fields.get("_parent"),
    kind: fields.get("_kind"),
    action: fields.get("_action") || "create",
    fields: [...fields],
    account: page.account,
    author: page.author,
    project: page.project,
    state: "waiting",
    at: Date.now(),
    ...about,
  };
}

export const fieldOf = (item, name) => new URLSearchParams(item.fields).get(name);
export const hasBody = (item) => item.action === "create" || item.action === "update";
export const isSubject = (item) => item.kind === "members" || item.kind === "joints";
export const titleOf = (item) => [item.where, item.title].filter(Boolean).join(" · ");

/** The page of a member or joint that is only on the device. */
export function unsentPage(item) {
  const variant = page.uprightRoles.includes(fieldOf(item, "role")) ? "&variant=upright" : "";
  return address(item.project, `unsent/${item.kind}?id=${item.entry}${variant}`);
}

/** An entry's fields after an item. A form with only some of its keys leaves the others as they were. */
export function overlaid(fields, item) {
  const only = fieldOf(item, "_only")?.split(" ");
  const isCovered = ([name]) => !only || name.startsWith("_") || only.includes(name.split(".")[0]);
  return new URLSearchParams([...[...fields].filter((pair) => !isCovered(pair)), ...item.fields.filter(isCovered)]);
}

/** The fields with which to go on from an item: a refused one is replaced, any other is built upon. */
export function continuation(item, standing = item.fields) {
  const fields = new URLSearchParams(standing);
  for (const name of ["_only", "_measure", "_required"]) fields.delete(name);
  if (item.state !== "refused") {
    fields.set("_action", "update");
    fields.set("_after", item.id);
    fields.set("_change", newId());
  }
  return fields;
}
