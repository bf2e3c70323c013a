// The service worker. The server comes first; what offline-copy.js has kept stands in when it does not answer.
// It writes nothing and never touches a POST, so a new version may take over at any moment.

const PATIENCE_MS = { hopeful: 6000, doubtful: 700 };
const FILE_KINDS = ["style", "script", "image"];
const root = new URL(registration.scope).pathname;
// On a network that swallows requests, only the first page of a round waits long.
let isDoubtful = false;

addEventListener("install", () => skipWaiting());
addEventListener("activate", (event) => event.waitUntil(clients.claim()));
addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET") return;
  // When the server's certificate is no longer trusted, only the browser itself can offer to go on.
  if (new URL(request.url).pathname.startsWith(`${root}certificate`)) return;
  if (request.mode === "navigate") event.respondWith(page(request));
  else if (FILE_KINDS.includes(request.destination) || request.url.includes("/quick-forms?")) {
    event.respondWith(file(request));
  }
});

function kept(address, cacheName) {
  return caches.match(address, { cacheName, ignoreVary: true }).catch(() => undefined);
}

// A file's address changes with its content, so a kept one is never out of date.
async function file(request) {
  return (await kept(request, "files")) ?? (await kept(request, "shell")) ?? fetch(request);
}

async function page(request) {
  const url = new URL(request.url);
  const patience = isDoubtful ? PATIENCE_MS.doubtful : PATIENCE_MS.hopeful;
  const answer = fetch(request).catch(() => null);
  answer.then((reply) => reply && (isDoubtful = false));
  const copy = await copyOf(url);
  // Only a page that has a copy gives up waiting: a long PDF must be left to finish.
  const late = new Promise((resolve) => copy && setTimeout(resolve, patience));
  const response = await Promise.race([answer, late]);
  if (response === undefined) isDoubtful = true;
  if (response && isOurs(response) && !(copy && response.status >= 500)) return response;
  return copy ?? (await nearest(url)) ?? response ?? (await kept(`${root}offline`, "shell")) ?? Response.error();
}

function isOurs(response) {
  return response.type === "opaqueredirect" || response.headers.has("Fieldapp-Reply");
}

function within(url) {
  const [, project, rest] = url.pathname.slice(root.length).match(/^p\/([^/]+)\/(.*)$/) ?? [];
  return { base: `${root}p/${project}/`, project, rest };
}

// One blank form serves every parent, so of the query only the variant counts.
function copyOf(url) {
  const { base, project, rest } = within(url);
  if (project && ["", "members", "joints"].includes(rest)) return kept(`${base}offline`);
  const variant = url.searchParams.get("variant");
  return url.pathname === `${root}offline` ? undefined : kept(url.pathname + (variant ? `?variant=${variant}` : ""));
}

async function nearest(url) {
  const { base, project, rest } = within(url);
  if (!project) return undefined;
  const [item] = rest.match(/^items\/\w+/) ?? [];
  return (item && (await kept(base + item))) ?? kept(`${base}offline`);
}
