// Talking to the server, and telling its answers from those of a captive portal or a proxy.
import { address, page, say } from "./device.js";

const TIMEOUT_MS = 30_000;
const SLOWEST_BYTES_PER_MS = 10;

/** The server's own response, or null. */
export async function request(url, options = {}, timeout = TIMEOUT_MS) {
  const patience = new AbortController();
  setTimeout(() => patience.abort(), timeout);
  try {
    const response = await fetch(url, { redirect: "manual", signal: patience.signal, ...options });
    const expected = options.headers?.["Fieldapp-Change"] ?? "-";
    // A proxy's "too large" is final too: repeating that item would hold up the rest for ever.
    return response.headers.get("Fieldapp-Reply") === expected || response.status === 413 ? response : null;
  } catch {
    return null;
  }
}

/** Who is signed in now, or null without an answer. Renews this page's CSRF token. */
export async function session() {
  const found = await (await request(`${page.root}session`))?.json().catch(() => null);
  if (found?.account && found.account === page.account) {
    page.token = found.token;
    for (const input of document.querySelectorAll("[name=csrf_token]")) input.value = found.token;
  }
  return found ?? null;
}

/**
 * Send one item. The outcome is "applied" or "conflict" (both are stored), "refused", "failed" (a fault of the
 * server), or what stands in the way of all items: "unreachable", "busy" or "signedOut".
 */
export async function send(item, bytes, { leaving = false } = {}) {
  let reply = await post(item, bytes, leaving);
  if (reply.mayBeTheSession) {
    const now = await session();
    if (!now) return { outcome: "unreachable" };
    if (now.account !== item.account) return { outcome: "signedOut" };
    reply = await post(item, bytes, leaving);
  }
  return reply;
}

async function post(item, bytes, leaving) {
  const body = bytes ? new FormData() : new URLSearchParams();
  for (const [name, value] of item.fields) body.append(name, value);
  if (bytes) body.append("file", new Blob([bytes]), item.fileName || "photo");
  if (!leaving) body.append("_stay", "1");
  const headers = { "HX-Request": "true", "X-CSRFToken": page.token, "Fieldapp-Change": item.id };
  const timeout = TIMEOUT_MS + (bytes?.byteLength ?? 0) / SLOWEST_BYTES_PER_MS;
  const response = await request(address(item.project, "entries"), { method: "POST", headers, body }, timeout);
  const text = await response?.text().catch(() => undefined);
  return text === undefined ? { outcome: "unreachable" } : replyOf(response, text);
}

function replyOf({ status, ok, headers }, text) {
  const stored = headers.get("Fieldapp-Stored");
  if (ok && stored) return { outcome: stored, html: text, next: headers.get("HX-Redirect") };
  if (status === 401 || status === 409) return { outcome: "signedOut" };
  if (status === 503) return { outcome: "busy" };
  if (status === 413) return { outcome: "refused", reason: say("tooLarge") };
  if (status !== 422) return { outcome: status < 500 ? "refused" : "failed", reason: text, mayBeTheSession: status < 500 };
  const reasons = new DOMParser().parseFromString(text, "text/html").querySelector("[data-reasons]");
  return { outcome: "refused", html: text, reason: reasons?.textContent.trim() };
}
