// The queue. An item is on the disk before it is sent, and leaves only on the server's receipt for it.
// Sending twice is harmless, so two tabs need no lock: each sends in order.
import { alertNoStorage, page } from "./device.js";
import * as storage from "./storage.js";
import { send } from "./transport.js";

const PATIENCE_MS = { hopeful: 10_000, doubtful: 700 };
const RETRY_MS = { first: 200, most: 10_000 };
const HOLDING_MS = 3000;
const MOST_FAILURES = 3;
const OBSTACLES = ["unreachable", "busy", "signedOut", "failed"];

const listeners = [];
const otherTabs = new BroadcastChannel("fieldapp");
const watchers = new Map();
let running, wanted, inFlight, timer;
let retryDelay = RETRY_MS.first;

/** What stopped the last attempt, if anything. */
export let obstacle = null;

/** Each item, with its file, that only this page has: neither the device nor the server would take it. */
export const held = new Map();

export const isStored = (reply) => reply.outcome === "applied" || reply.outcome === "conflict";
/** Whether a person is still waiting at the form for this item's outcome. */
export const isWatched = (item) => watchers.has(item.id);

/** `listener({ kept, gone, sent, reply, idle })` is called after every change, in any tab. */
export function listen(listener) {
  listeners.push(listener);
}

function tell(news) {
  for (const listener of listeners) listener(news);
}

export function announce(news = {}) {
  tell(news);
  otherTabs.postMessage(news);
}

/**
 * Keep an item and try to send it. The outcome is one of `send`'s final ones, "waiting", or "notKept" if
 * neither the device nor the server took it.
 */
export async function submit(item, { bytes, leaving, onKept } = {}) {
  const answered = new Promise((resolve) => watchers.set(item.id, { resolve, leaving }));
  try {
    item.position = await storage.putItem(item, bytes);
  } catch {
    watchers.delete(item.id);
    return sendUnkept(item, bytes, leaving);
  }
  onKept?.();
  announce({ kept: item });
  const patience = obstacle || inFlight ? PATIENCE_MS.doubtful : PATIENCE_MS.hopeful;
  const late = new Promise((resolve) => setTimeout(resolve, patience));
  const reply = await Promise.race([answered, late, flush()]);
  watchers.delete(item.id);
  if (!reply) navigator.storage?.persist?.();
  tell({});
  return reply ?? { outcome: "waiting" };
}

/** `submit`, for a file that is nowhere else: it is held, and tried again and again, until it is taken. */
export async function submitUntilKept(item, bytes) {
  for (;;) {
    const reply = await submit(item, { bytes });
    const isSafe = reply.outcome !== "notKept";
    if (isSafe) held.delete(item);
    else held.set(item, bytes);
    tell({});
    if (isSafe) return reply;
    await new Promise((resolve) => setTimeout(resolve, HOLDING_MS));
  }
}

async function sendUnkept(item, bytes, leaving) {
  const reply = await send(item, bytes, { leaving });
  if (isStored(reply)) announce({ sent: { ...item, state: "sent" }, reply, idle: true });
  return OBSTACLES.includes(reply.outcome) ? { outcome: "notKept" } : reply;
}

export async function discard(item) {
  try {
    if (item.position) await storage.removeItem(item);
  } catch (error) {
    return alertNoStorage(error);
  }
  announce({ gone: item });
  flush();
}

export async function retryRefused() {
  for (const item of await storage.allItems()) {
    if (item.state === "refused" && item.account === page.account) {
      await change(item, { state: "waiting", failures: 0 });
    }
  }
  await flush();
}

export function keepSending() {
  otherTabs.onmessage = ({ data }) => tell(data);
  addEventListener("online", flush);
  addEventListener("beforeunload", (event) => {
    if (held.size === 0) return;
    event.preventDefault();
    event.returnValue = true; // Chrome asks only for this before version 119.
  });
  addEventListener("visibilitychange", () => document.hidden || flush());
  flush();
}

function flush() {
  wanted = true;
  running ??= run();
  return running;
}

async function run() {
  clearTimeout(timer);
  do {
    wanted = false;
    obstacle = await sendAll().catch(() => "unreachable");
  } while (wanted && !obstacle);
  running = undefined;
  if (obstacle) {
    timer = setTimeout(flush, retryDelay);
    retryDelay = Math.min(retryDelay * 2, RETRY_MS.most);
  }
  announce({ idle: true });
}

/** This person's waiting items in order, passing over what belongs to an entry that was refused. */
async function sendAll() {
  const missing = new Set();
  for (const item of await storage.allItems()) {
    if (item.account !== page.account || item.state === "sent") continue;
    const isDue = item.state === "waiting" && !missing.has(item.entry) && !missing.has(item.parent);
    const outcome = isDue ? await sendOne(item) : "refused";
    if (OBSTACLES.includes(outcome)) return outcome;
    if (outcome === "refused" && item.action === "create") missing.add(item.entry);
  }
  return null;
}

async function sendOne(item) {
  const bytes = item.fileName === undefined ? undefined : await storage.fileOf(item);
  inFlight = true;
  const reply = await send(item, bytes, watchers.get(item.id));
  inFlight = false;
  if (reply.outcome === "failed") {
    const failures = (item.failures ?? 0) + 1;
    await storage.changeItem(item, { failures });
    if (failures >= MOST_FAILURES) reply.outcome = "refused";
  }
  if (!OBSTACLES.includes(reply.outcome)) {
    retryDelay = RETRY_MS.first;
    await settle(item, reply);
  }
  return reply.outcome;
}

async function change(item, changes) {
  const kept = await storage.changeItem(item, changes);
  if (kept) announce({ kept });
}

async function settle(item, reply) {
  if (isStored(reply)) {
    await storage.finishItem(item);
    announce({ sent: { ...item, state: "sent" }, reply });
  } else await change(item, { state: "refused", reason: reply.reason });
  watchers.get(item.id)?.resolve(reply);
}
