// The rescue file: every unsent item on the device, photos included, for the server to import.
import { alertUser, deviceTime, onClick, page, say } from "./device.js";
import { titleOf } from "./item.js";
import { held } from "./queue.js";
import { allItems, fileOf } from "./storage.js";

function base64(bytes) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes]));
  });
}

async function entryOf(item) {
  const bytes = held.get(item) ?? (await fileOf(item));
  const file = bytes ? { name: item.fileName, base64: await base64(bytes) } : null;
  const { project, author, fields } = item;
  return new Blob([JSON.stringify({ project, author, what: titleOf(item), fields, file })]);
}

/** One file, or with many photos several, to be imported in the order of their numbers. */
async function rescueFiles(items) {
  const parts = [[]];
  for (const item of items) {
    if (new Blob(parts.at(-1)).size > page.rescuePartBytes) parts.push([]);
    parts.at(-1).push(parts.at(-1).length ? "," : "", await entryOf(item));
  }
  const stamp = deviceTime().slice(0, 16).replace(/\D/g, "");
  return parts.map((entries, index) => {
    const start = `{"fieldapp_rescue":1,"part":${index + 1},"parts":${parts.length},"entries":[`;
    return new File([start, ...entries, "]}"], `fieldapp-rescue-${stamp}-${index + 1}-of-${parts.length}.json`);
  });
}

function linkTo(file, index, files) {
  const words = say("part", { n: index + 1, of: files.length, size: Math.ceil(file.size / 2 ** 20) });
  const link = Object.assign(document.createElement("a"), { className: "button", textContent: words, download: file.name });
  link.href = URL.createObjectURL(file);
  link.addEventListener("click", () => (link.textContent = `✓ ${words}`));
  return link;
}

/** Each part needs a tap of its own: of several downloads that a script starts, WebKit saves only the last. */
async function offer(button) {
  const box = button.closest(".notice").querySelector("[data-parts]");
  button.disabled = true;
  try {
    const items = button.closest("#held") ? [...held.keys()] : (await allItems()).filter(({ state }) => state !== "sent");
    const links = (await rescueFiles(items)).map(linkTo);
    for (const old of box.querySelectorAll("a")) URL.revokeObjectURL(old.href);
    box.querySelector("p").textContent = links.length > 1 ? say("saveEachPart", { n: links.length }) : "";
    box.querySelector(".row").replaceChildren(...links);
    if (links.length === 1) links[0].click();
  } catch (error) {
    console.warn(error);
    alertUser(say("noRescueFile"));
  } finally {
    button.disabled = false;
  }
}

onClick("[data-rescue], [data-rescue-held]", offer);
