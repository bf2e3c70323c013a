// The survey tab: what is still on the device, the grade after a save, and the verdict after that.
import { address, page } from "./device.js";
import { drawPlaces, setLength } from "./faces.js";
import { leaveWord } from "./form-page.js";
import { fieldOf, hasBody } from "./item.js";
import { numberIn } from "./limits.js";
import { held, isWatched, listen, obstacle } from "./queue.js";
import { beingPlaced, startQuickEntry } from "./quick.js";
import { lastOfEach, showRows } from "./rows.js";
import { request } from "./transport.js";
import { loaded, nowSeen, paint, paintWith, standingFields, unseen } from "./unseen.js";
import { gradeTakesIn } from "./verdicts.js";

const RETRY_MS = 5000;
const tab = document.getElementById("survey");
let isBehind = page.isCopy;
let turn = 0;
let timer;

const here = () => unseen().filter((item) => item.scope === page.scope);

const coversSize = (item) => fieldOf(item, "_only")?.includes("size_assumed") ?? true;
const isSizeMeasured = (item) => item.state !== "refused" && coversSize(item) && !fieldOf(item, "size_assumed");

function paintUnsent() {
  // A sent item is listed only while the page cannot be fetched again.
  const items = lastOfEach(here()).filter((item) => !isWatched(item) && (isBehind || item.state !== "sent"));
  const card = document.getElementById("unsent-here");
  card.hidden = items.length === 0;
  showRows(card.querySelector("ul"), [...items].reverse(), (item) => item.title);
  const changed = new Set(items.filter((item) => item.action !== "restore").map((item) => item.entry));
  for (const row of tab.querySelectorAll("[data-entry]")) row.classList.toggle("replaced", changed.has(row.dataset.entry));
  for (const pin of tab.querySelectorAll("[id^=marks] [data-pin]")) pin.classList.toggle("replaced", changed.has(pin.dataset.pin));
  const isMeasured = here().some((item) => item.entry === page.entry && hasBody(item) && isSizeMeasured(item));
  if (isMeasured) document.getElementById("assumed")?.remove();
  const length = numberIn(standingFields(page.entry, tab.dataset.sizes).get("length_mm"));
  if (length) setLength(length);
  const placed = items.filter((item) => ["defects", "moisture"].includes(item.kind) && hasBody(item));
  drawPlaces(placed.map((item) => new URLSearchParams(item.fields)), beingPlaced());
}

/** Fetch the verdict and the lists. Only the latest answer counts, and only for what was sent before it. */
async function refresh() {
  clearTimeout(timer);
  const [mine, sent] = [++turn, unseen().filter((item) => item.state === "sent")];
  const response = await request(tab.dataset.refresh);
  const html = response?.ok && (await response.text().catch(() => ""));
  if (mine !== turn) return;
  isBehind = !html;
  if (html) {
    nowSeen(sent);
    htmx.swap(tab, html, { swapStyle: "none" });
    document.getElementById("copy-notice")?.remove();
  } else timer = setTimeout(refresh, RETRY_MS);
  paint();
}

function followSaves() {
  let isDue = false;
  listen(({ sent, reply, idle }) => {
    if (sent?.project === page.project) {
      isDue = true;
      turn++;
      const grade = document.getElementById("grade");
      if (grade && sent.scope === page.scope && reply.html) {
        gradeTakesIn(sent);
        htmx.swap(grade, reply.html, { swapStyle: "innerHTML" });
      }
    }
    if (idle && isDue) {
      // While sending is held up, what was sent stays listed. The server has enough to do.
      isBehind = isDue = Boolean(obstacle);
      if (!obstacle) refresh();
    }
  });
  if (page.isCopy) loaded.then(refresh);
}

/** The page of a member that only this device knows is a blank one, told here whose it is. */
function adoptUnsentSubject() {
  page.entry = page.scope = new URLSearchParams(location.search).get("id") ?? "";
  for (const link of tab.querySelectorAll("a[href]")) link.href = link.href.replace("UNSENT", encodeURIComponent(page.entry));
  for (const tile of tab.querySelectorAll("[data-preset]")) tile.dataset.quick = tile.dataset.quick.replace("UNSENT", page.entry);
  for (const button of tab.querySelectorAll("[data-photo-of]")) button.dataset.photoOf = page.entry;
  paintWith(() => {
    const label = standingFields(page.entry).get("id");
    if (!label) return;
    const isNewlyNamed = page.label !== label;
    document.getElementById("unsent-name").textContent = page.label = label;
    if (isNewlyNamed) leaveWord();
  });
  // Once the server has it, its own page is the better one.
  listen(({ idle }) => {
    const isSent = here().some((item) => item.entry === page.entry && item.state === "sent");
    if (idle && isSent && !obstacle) moveToOwnPage();
  });
}

async function moveToOwnPage() {
  const own = address(page.project, `items/${page.entry}`);
  if ((await request(own, { method: "HEAD" }))?.ok && !beingPlaced() && held.size === 0) location.replace(own);
}

if (tab) {
  if (tab.dataset.refresh) followSaves();
  else adoptUnsentSubject();
  isBehind ||= !tab.dataset.refresh;
  paintWith(paintUnsent);
  startQuickEntry(loaded);
}
