// The rescue file: every unsent item on the device, photos included, for the server to import.
import { deviceTime } from "./device.js";
import { titleOf } from "./item.js";
import { allItems, fileOf } from "./storage.js";

// Well under the server's limit on an upload, with room for one more photo.
const PART_BYTES = 100 * 2 ** 20;

function base64(bytes) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes]));
  });
}

async function entryOf(item) {
  const bytes = await fileOf(item);
  const file = bytes ? { name: item.fileName, base64: await base64(bytes) } : null;
  const { project, author, fields } = item;
  return new Blob([JSON.stringify({ project, author, what: titleOf(item), fields, file })]);
}

/** One file, or with many photos several, to be imported in the order of their numbers. */
export async function rescueFiles() {
  const parts = [[]];
  for (const item of await allItems()) {
    if (item.state === "sent") continue;
    if (new Blob(parts.at(-1)).size > PART_BYTES) parts.push([]);
    parts.at(-1).push(parts.at(-1).length ? "," : "", await entryOf(item));
  }
  const stamp = deviceTime().slice(0, 16).replace(/\D/g, "");
  return parts.map(
    (entries, index) =>
      new File(['{"fieldapp_rescue":1,"entries":[', ...entries, "]}"], `fieldapp-rescue-${stamp}-${index + 1}.json`),
  );
}
