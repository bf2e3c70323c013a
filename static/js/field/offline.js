// The "Take offline" button, and keeping the copy up to date from then on.
import { alertNoStorage, alertUser, onClick, page, say } from "./device.js";
import { Unreachable, forgetCopies, forgetCopiesOfDisabled, forgetCopy, keepShell, startCopy, updateCopy } from "./offline-copy.js";
import { listen, obstacle } from "./queue.js";
import { copyOf } from "./storage.js";

const AFTER_SENDING_MS = 2000;
const RETRY_MS = 20_000;
const EVERY_MS = 5 * 60_000;

const button = document.getElementById("take-offline");
const state = document.getElementById("offline-state");
const progress = document.createElement("progress");
progress.setAttribute("aria-hidden", "true");
let timer;

function show(words) {
  state.hidden = !words;
  state.querySelector("span").textContent = words;
  progress.remove();
}

// Small updates of a complete copy go on unannounced, so that nothing moves under a finger.
function showProgress(done, total, wasComplete) {
  if (wasComplete && !button) return;
  show(say("copying", { done, total }));
  state.querySelector("span").after(Object.assign(progress, { max: total, value: done }));
}

function showState(copy, failure) {
  if (button) button.hidden = Boolean(copy);
  const isReady = copy?.complete && !(failure && copy.todo.length);
  // A page of the copy says so itself, and must not offer to remove what it stands on.
  if (isReady) show(button && !page.isCopy ? say("copied") : "");
  else if (copy && failure) show(say(failure instanceof Unreachable ? "copyStopped" : "copyFull"));
  else if (!copy) show("");
}

function updateIn(delay) {
  clearTimeout(timer);
  timer = setTimeout(update, delay);
}

/** Returns whether nothing is left to fetch. */
async function catchUp() {
  const failure = await updateCopy(page.project, showProgress).catch((error) => error);
  if (failure instanceof Unreachable) await forgetCopiesOfDisabled().catch(console.warn);
  const copy = await copyOf(page.project);
  showState(copy, failure);
  return !failure && copy?.isAssessed !== false;
}

// Whatever goes wrong, there is a next time: a copy that stopped would grow old unnoticed.
async function update() {
  const isFinished = await catchUp().catch(console.warn);
  updateIn(isFinished ? EVERY_MS : RETRY_MS);
}

async function takeOffline(worker) {
  if (!(await worker)) return alertUser(say("noWorker"));
  navigator.storage?.persist?.();
  await navigator.serviceWorker.ready;
  await startCopy(page.project);
  button.hidden = true;
  return update();
}

async function showWhatIsKept() {
  if (!page.isCopy) await forgetCopies(page.account);
  if (page.project) showState(await copyOf(page.project));
}

async function start() {
  const worker = navigator.serviceWorker?.register(`${page.root}service-worker.js`).catch(() => null);
  button?.addEventListener("click", () => takeOffline(worker).catch(alertNoStorage));
  await showWhatIsKept().catch(console.warn);
  if (page.project) {
    let hasSent = false;
    listen(({ sent, idle }) => {
      hasSent ||= Boolean(sent);
      if (idle && hasSent && !obstacle) updateIn(AFTER_SENDING_MS);
    });
    addEventListener("online", () => updateIn(0));
    onClick("[data-forget]", () => forgetCopy(page.project).then(() => showState(null), alertNoStorage), state);
  }
  const updating = page.project && update();
  if (await worker) await keepShell().catch(console.warn);
  await updating;
}

/** Resolves once the page has done what it does on opening, whether or not that worked. */
export const started = isSecureContext && (page.account ? start() : forgetCopiesOfDisabled()).catch(console.warn);

document.getElementById("insecure").hidden = isSecureContext || !page.project;
