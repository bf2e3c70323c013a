// An item of the queue: one entry form exactly as it would be posted, with words to list it by.
import { deviceTime, newId, page } from "./device.js";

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

/** The fields with which to go on from an item: a refused one is replaced, any other is built upon. */
export function continuation(item) {
  const fields = new URLSearchParams(item.fields);
  if (item.state !== "refused") {
    fields.set("_action", "update");
    fields.set("_after", item.id);
    fields.set("_change", newId());
  }
  return fields;
}
