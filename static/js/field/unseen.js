// What this device has entered that the page does not show yet: unsent items, and those sent since it was made.
import { page } from "./device.js";
import { listen } from "./queue.js";
import { allItems } from "./storage.js";

const sentSince = new Map();
const painters = [];
let stored = [];

/** Everyone's, in every project. */
export const unsent = () => stored.filter((item) => item.state !== "sent" && !sentSince.has(item.id));

/** This person's in this project, oldest first. */
export function unseen() {
  return [...sentSince.values(), ...unsent()]
    .filter((item) => item.account === page.account && item.project === page.project)
    .sort((one, other) => one.position - other.position);
}

export const latestFor = (entry) => unseen().findLast((item) => item.entry === entry);

/** `painter` brings part of the page into line with the above, and is called whenever they change. */
export function paintWith(painter) {
  painters.push(painter);
}

export function paint() {
  for (const painter of painters) painter();
}

/** The page has been fetched again and now shows these. */
export function nowSeen(items) {
  for (const item of items) sentSince.delete(item.id);
  paint();
}

async function read() {
  stored = await allItems().catch(() => []);
}

export const loaded = read().then(() => {
  if (page.isCopy) for (const item of stored) if (item.state === "sent") sentSince.set(item.id, item);
  paint();
});

listen(({ sent }) => {
  if (sent) sentSince.set(sent.id, sent);
  read().then(paint);
});
