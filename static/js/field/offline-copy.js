// The offline copy of a project's pages: fetched once, then only where something has changed. The worker serves it.
import { address, page } from "./device.js";
import * as storage from "./storage.js";
import { request } from "./transport.js";

const AT_ONCE = 4;
const BATCHES_PER_NOTE = 10;
const FILES = "link[rel=stylesheet], link[rel=modulepreload], link[rel=icon], script[src], img[src], [data-forms]";
const language = document.documentElement.lang;
const edition = `${page.release}-${language}`;

export class Unreachable extends Error {}

/** Null for what is gone or is not this person's to see. */
async function fetched(url, options = {}) {
  const response = await request(url, { ...options, headers: { "Fieldapp-Copy": "1", "Accept-Language": language } });
  if (response?.ok) return response;
  if (response?.status === 403 || response?.status === 404) return null;
  throw new Unreachable();
}

/** A page is kept after the files that it needs, so that a kept page always works. */
async function keepPage(url, pages, files, known, options) {
  const response = await fetched(url, options);
  if (!response) return pages.delete(url);
  if (!response.headers.get("Content-Type").startsWith("text/html")) return pages.put(url, response);
  const parsed = new DOMParser().parseFromString(await response.clone().text(), "text/html");
  for (const element of parsed.querySelectorAll(FILES)) {
    const file = element.getAttribute("href") ?? element.getAttribute("src") ?? element.dataset.forms;
    if (!known.has(file)) known.set(file, keepFile(file, files));
    await known.get(file);
  }
  return pages.put(url, response);
}

async function keepFile(url, files) {
  if (await files.match(url, { ignoreVary: true })) return;
  const response = await fetched(url);
  if (response) await files.put(url, response);
}

/** The page for when there is no copy. It is fetched as nobody, as it outlasts signing out. */
export async function keepShell() {
  const mark = `${page.root}offline?edition=${edition}`;
  if (page.isCopy || (await caches.match(mark, { cacheName: "shell" }))) return;
  await caches.delete("shell");
  const shell = await caches.open("shell");
  await keepPage(`${page.root}offline`, shell, shell, new Map(), { credentials: "omit" });
  await shell.put(mark, new Response());
}

/** Whether the project's pages open without the server. */
export async function isReadyOffline(project) {
  return Boolean(navigator.serviceWorker?.controller && (await storage.copyOf(project).catch(() => null))?.complete);
}

export async function startCopy(project) {
  if (await storage.copyOf(project)) return;
  await storage.putCopy({ project, account: page.account, edition, position: 0, todo: [], complete: false });
}

/** Bring a project's copy, if it has one, up to date. It goes on from where it was last stopped. */
export function updateCopy(project, onProgress) {
  return navigator.locks.request(`copy:${project}`, async () => {
    const copy = await storage.copyOf(project);
    if (!copy) return;
    if (!page.isCopy && copy.edition !== edition) Object.assign(copy, { edition, position: 0, todo: [] });
    const sent = (await storage.allItems()).filter((item) => item.state === "sent" && item.project === project);
    const known = new URLSearchParams({ since: copy.position, change: copy.change ?? "" });
    if (copy.isAssessed === false) known.set("unassessed", "1");
    const changes = await (await fetched(address(project, `offline/pages?${known}`)))?.json();
    if (!changes) return forgetCopy(project);
    const pages = await caches.open(`pages:${project}`);
    const gone = changes.isEverything ? await keptBesides(changes.fetch, pages) : changes.drop;
    await Promise.all(gone.map((url) => pages.delete(url, { ignoreVary: true })));
    copy.todo = [...new Set([...copy.todo, ...changes.fetch])];
    copy.position = changes.position;
    copy.change = changes.change;
    copy.isAssessed = changes.isAssessed;
    if (await fetchAll(copy, pages, onProgress)) await Promise.all(sent.map(storage.removeItem));
  });
}

/** After a backup has been restored, the server no longer knows of some pages that it once gave. */
async function keptBesides(wanted, pages) {
  const addresses = new Set(wanted.map((url) => new URL(url, location.href).href));
  return (await pages.keys()).map(({ url }) => url).filter((url) => !addresses.has(url));
}

/** False if the copy was removed meanwhile. */
async function fetchAll(copy, pages, onProgress) {
  const [files, known, total] = [await caches.open("files"), new Map(), copy.todo.length];
  for (let batch = 0; ; batch++) {
    copy.complete ||= copy.todo.length === 0;
    if (batch % BATCHES_PER_NOTE === 0 || copy.todo.length === 0) {
      if (!(await storage.copyOf(copy.project))) return false;
      await storage.putCopy(copy);
    }
    if (copy.todo.length === 0) return true;
    onProgress(total - copy.todo.length, total, copy.complete);
    await Promise.all(copy.todo.slice(0, AT_ONCE).map((url) => keepPage(url, pages, files, known)));
    copy.todo.splice(0, AT_ONCE);
  }
}

export async function forgetCopy(project) {
  await storage.removeCopy(project);
  await caches.delete(`pages:${project}`);
  for (const item of await storage.allItems()) {
    if (item.state === "sent" && item.project === project) await storage.removeItem(item);
  }
  if ((await storage.allCopies()).length === 0) await caches.delete("files");
}

/** All but this account's, if one is given. */
export async function forgetCopies(except) {
  for (const copy of await storage.allCopies()) if (copy.account !== except) await forgetCopy(copy.project);
}

/** Those of a person whose account has been disabled. A sign-in that has merely expired keeps its copies. */
export async function forgetCopiesOfDisabled() {
  for (const { account, project } of await storage.allCopies()) {
    const reply = await request(`${page.root}session?${new URLSearchParams({ of: account })}`);
    if (reply?.ok && (await reply.json()).disabled) await forgetCopy(project);
  }
}
