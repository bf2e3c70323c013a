// "Sound, next": recording how much was seen, and going on to the next member or joint of the round.
import { byScope, hasDefects, isVisited, withItems } from "./conditions.js";
import { address, alertUser, onClick, page, recall, remember, say, today } from "./device.js";
import { act, report } from "./entry.js";
import { pairsOf } from "./fields.js";
import { newItem, unsentPage } from "./item.js";
import { isReadyOffline } from "./offline-copy.js";
import { discard, held, isStored, submit } from "./queue.js";
import { allItems } from "./storage.js";
import { toast } from "./toast.js";
import { request } from "./transport.js";
import { loaded, paintWith, unseen } from "./unseen.js";

// The second half of a double tap would land on the next member's button, and call it sound unseen.
const DOUBLE_TAP_MS = 500;
const UNDO_MS = 8000;
const JUST_RECORDED = `${page.account}:examined`;
// A member that is only on the device belongs to the round that was last walked.
const LAST_ROUND = `${page.account}:${page.project}:round`;
const bar = document.getElementById("examine");
const known = () => document.getElementById("examined")?.dataset ?? { condition: "not_examined", seen: "not_visited" };

function allowTaps(isAllowed) {
  for (const button of bar.querySelectorAll("[name=extent]")) button.disabled = !isAllowed;
}

function paintBar() {
  const state = withItems(known(), unseen().filter((item) => item.scope === page.scope));
  const button = bar.querySelector(".primary");
  const words = button.dataset[hasDefects(state) ? "notSound" : "sound"];
  if (button.textContent !== words) button.textContent = words;
}

/** The offline copy comes first: it answers at once, and the device knows all that it lacks of one's own. */
async function stopsOfTheRound() {
  const stops = bar.dataset.stops ?? recall(LAST_ROUND);
  if (!stops) return [];
  const kept = await globalThis.caches?.match(stops, { ignoreVary: true });
  const reply = kept ?? (await request(stops));
  return reply?.ok ? reply.json() : [];
}

/** The next of its kind that nobody has visited. On a later round, when there is none, simply the next. */
async function nextPage() {
  const own = (await allItems()).filter((item) => item.account === page.account && item.project === page.project);
  const scopes = byScope(own);
  const stops = (await stopsOfTheRound()).filter(({ kind }) => kind === bar.dataset.kind);
  for (const item of own.filter(({ kind, action }) => kind === bar.dataset.kind && action === "create")) {
    if (!stops.some(({ id }) => id === item.entry)) stops.push({ id: item.entry, page: unsentPage(item) });
  }
  const isLive = ({ id }) => scopes.get(id)?.findLast(({ entry }) => entry === id)?.action !== "delete";
  const here = stops.findIndex(({ id }) => id === page.entry);
  const ahead = stops.slice(here + 1).filter(isLive);
  const behind = stops.slice(0, Math.max(here, 0)).filter(isLive);
  const isDue = (stop) => !isVisited(withItems(stop, scopes.get(stop.id) ?? []));
  const isLaterRound = Boolean(known().firstOn) && known().firstOn < today();
  const next = [...ahead, ...behind].find(isDue) ?? (isLaterRound ? ahead[0] : undefined);
  return next && (next.page ?? address(page.project, `items/${next.id}`));
}

async function goOn() {
  const next = await nextPage().catch(console.warn);
  location.assign(next ?? bar.querySelector("[data-round]").href);
}

async function record(button) {
  const fields = [...pairsOf(bar), ["extent", button.value], ["date", today()]];
  const summary = [button.dataset.words, new FormData(bar).get("remark")].filter(Boolean).join(" · ");
  const item = newItem(fields, { scope: page.scope, where: page.label, title: bar.dataset.title, summary });
  const isOffline = await isReadyOffline(page.project);
  // With an offline copy there is no need to wait for the server: the next page goes on sending.
  const reply = await new Promise((resolve) => {
    submit(item, { onKept: () => isOffline && resolve({ outcome: "waiting" }) }).then(resolve);
  });
  if (reply.outcome === "refused") await discard(item);
  if (!isStored(reply) && !(isOffline && reply.outcome === "waiting")) return report(item, reply);
  remember(JUST_RECORDED, { item, from: location.href, words: `${page.label} · ${button.dataset.words}` });
  await goOn();
  return "leaving";
}

function offerUndo() {
  const { item, from, words } = recall(JUST_RECORDED) ?? {};
  remember(JUST_RECORDED, null);
  if (!item || item.project !== page.project || Date.now() - item.at > 4 * UNDO_MS) return;
  const undo = async () => {
    const reply = await act("delete", [...item.fields, ["_after", item.id]], item);
    if (isStored(reply) || reply.outcome === "waiting") location.assign(from);
  };
  toast(say("recorded", { what: words }), "pass", undo, UNDO_MS);
}

function start() {
  bar.elements._parent.value = page.entry;
  bar.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (held.size > 0) return alertUser(say("held", { n: held.size }));
    allowTaps(false);
    if ((await record(event.submitter)) !== "leaving") allowTaps(true);
  });
  // Enter in the remark would press the first button, whichever was meant.
  bar.elements.remark.addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
  onClick("[data-skip]", goOn, bar);
  onClick("[data-more]", (button) => {
    const more = document.getElementById("not-all-seen");
    more.hidden = !more.hidden;
    button.setAttribute("aria-expanded", !more.hidden);
  }, bar);
  paintWith(paintBar);
  addEventListener("pageshow", ({ persisted }) => persisted && allowTaps(true));
  loaded.then(() => {
    paintBar();
    setTimeout(() => allowTaps(true), DOUBLE_TAP_MS - performance.now());
  });
}

const walked = document.querySelector("[data-stops]");
if (walked) remember(LAST_ROUND, walked.dataset.stops);
if (bar) start();
offerUndo();
