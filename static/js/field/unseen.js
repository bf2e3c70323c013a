// What this device has entered that the page does not show yet: unsent items, and those sent since it was made.
import { page } from "./device.js";
import { hasBody, overlaid } from "./item.js";
import { listen } from "./queue.js";
import { allItems } from "./storage.js";

const PAINT_EVERY_MS = 150;
const READING_MS = 3000;
const items = new Map();
const painters = [];
let pause, onRead;
let isDue = false;

/** The device's storage does not answer, so it may hold entries that this page knows nothing of. */
export let isUnread = false;

const inOrder = () => [...items.values()].sort((one, other) => one.position - other.position);

/** Everyone's, in every project. */
export const unsent = () => inOrder().filter((item) => item.state !== "sent");

/** This person's in this project, oldest first. */
export const unseen = () => inOrder().filter((item) => item.account === page.account && item.project === page.project);

export const latestFor = (entry) => unseen().findLast((item) => item.entry === entry);

/** An entry's fields as this device knows them: `known`, then its items up to `last`, or else all that were not refused. */
export function standingFields(entry, known, last) {
  const counts = (item) => item.id === last?.id || (item.state !== "refused" && !(item.position > last?.position));
  const own = unseen().filter((item) => item.entry === entry && hasBody(item) && counts(item));
  return own.reduce((fields, item) => overlaid(fields, item), new URLSearchParams(known));
}

/** `painter` brings part of the page into line with the above, and is called whenever they change. */
export function paintWith(painter) {
  painters.push(painter);
}

/** At once: a row that came a moment late would move the next button under a finger. */
export function paint() {
  isDue = false;
  for (const painter of painters) painter();
}

/** Of a burst only the first and the last: sending a day's entries must not tie up the page. */
function paintSparingly() {
  isDue = true;
  if (pause) return;
  paint();
  pause = setTimeout(() => {
    pause = null;
    if (isDue) paintSparingly();
  }, PAINT_EVERY_MS);
}

/** The page has been fetched again and now shows these. */
export function nowSeen(seen) {
  for (const item of seen) items.delete(item.id);
}

function setUnread(value) {
  isUnread = value;
  paint();
}

async function load() {
  const overdue = setTimeout(setUnread, READING_MS, true);
  const stored = await allItems().catch(() => null);
  clearTimeout(overdue);
  if (!stored) setTimeout(load, READING_MS);
  for (const item of stored ?? []) if (!items.has(item.id) && (page.isCopy || item.state !== "sent")) items.set(item.id, item);
  setUnread(!stored);
  if (stored) onRead();
}

/** Resolves once the device's storage has answered, however long that takes. */
export const read = new Promise((resolve) => (onRead = resolve));

/** Resolves after the first try, whether or not it worked: forms wait for it. */
export const loaded = load();

listen(({ kept, sent, gone }) => {
  const changed = kept ?? sent;
  if (changed) items.set(changed.id, changed);
  if (gone) items.delete(gone.id);
  if (changed) paintSparingly();
  else paint();
});
