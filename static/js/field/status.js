// The bar that says how many entries are unsent, how old they are, and what stands in their way.
import { address, alertNoStorage, onClick, page, say } from "./device.js";
import { held, isWatched, listen, obstacle, retryRefused } from "./queue.js";
import { lastOfEach, showRows } from "./rows.js";
import { isUnread, paintWith, unsent } from "./unseen.js";

const CLOCK_TOLERANCE_MS = 15 * 60_000;
const MINUTES_IN = { day: 1440, hour: 60, minute: 1 };
const bar = document.getElementById("queue");
const heldNotice = document.getElementById("held");
const signInAgain = document.getElementById("sign-in-again");

function age(at) {
  const minutes = Math.max((Date.now() - at) / 60_000, 1);
  const unit = Object.keys(MINUTES_IN).find((name) => minutes >= MINUTES_IN[name]);
  return new Intl.RelativeTimeFormat(document.documentElement.lang).format(-Math.floor(minutes / MINUTES_IN[unit]), unit);
}

function headline(own, others) {
  const refused = own.filter((item) => item.state === "refused").length;
  const names = [...new Set(others.map((item) => item.author))].join(", ");
  const sentences = [
    own.length && say("count", { n: own.length, age: age(own[0].at) }),
    refused && say("countRefused", { n: refused }),
    others.length && say("others", { n: others.length, names }),
  ];
  return sentences.filter(Boolean).join(" ");
}

// Asked before the bar is opened, or the answer would move its buttons under a finger.
async function paintEvictable() {
  bar.querySelector("[data-evictable]").hidden = Boolean(await navigator.storage?.persisted?.());
}

function paintBar() {
  const items = unsent().filter((item) => !isWatched(item));
  const own = items.filter((item) => item.account === page.account);
  const [summary, words] = [bar.querySelector("summary b"), headline(own, items.filter((item) => !own.includes(item)))];
  if (summary.textContent !== words) summary.textContent = words;
  bar.hidden = items.length === 0;
  bar.className = `notice ${own.some((item) => item.state === "refused") ? "fail" : "repair"}`;
  bar.querySelector("[data-obstacle]").textContent = ["busy", "unreachable"].includes(obstacle) ? say(obstacle) : "";
  bar.querySelector("[data-send]").hidden = own.length === 0;
  heldNotice.hidden = held.size === 0;
  heldNotice.querySelector("b").textContent = say("held", { n: held.size });
  document.getElementById("unread").hidden = !isUnread;
  signInAgain.hidden = obstacle !== "signedOut";
  if (!bar.hidden) paintEvictable();
  if (bar.open) showRows(bar.querySelector("ul"), lastOfEach(own));
}

paintWith(paintBar);
setInterval(paintBar, 60_000);
bar.addEventListener("toggle", paintBar);
onClick("[data-send]", () => retryRefused().catch(alertNoStorage), bar);
listen(({ sent, reply }) => {
  if (reply?.outcome !== "conflict") return;
  const notice = document.getElementById("met-another");
  notice.querySelector("a").href = address(sent.project, "conflicts");
  notice.hidden = false;
});
signInAgain.querySelector("a").search = new URLSearchParams({ next: location.pathname + location.search });
document.getElementById("wrong-clock").hidden =
  page.isCopy || !page.project || Math.abs(Date.now() - Date.parse(page.serverTime)) < CLOCK_TOLERANCE_MS;
