// What the server told this page, and the device's own ids, clock and small memories.
import words from "./words.js";

export const page = JSON.parse(document.getElementById("device").dataset.settings);

export const hasWords = (key) => key in words.en;

export function say(key, values = {}) {
  return words[document.documentElement.lang.slice(0, 2)][key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

export function alertUser(message) {
  document.dispatchEvent(new CustomEvent("fieldapp:alert", { detail: message }));
}

/** For a tap that the device's storage could not carry out. */
export function alertNoStorage(error) {
  console.warn(error);
  alertUser(say("noStorage"));
}

export function address(project, path = "") {
  return `${page.root}p/${project}/${path}`;
}

// Not crypto.randomUUID, which plain HTTP lacks.
export function newId() {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The device's clock with its offset, such as 2026-03-05T14:30:00+08:00. */
export function deviceTime() {
  const east = -new Date().getTimezoneOffset();
  const iso = (milliseconds) => new Date(milliseconds).toISOString();
  return iso(Date.now() + east * 60_000).slice(0, 19) + (east < 0 ? "-" : "+") + iso(Math.abs(east) * 60_000).slice(11, 16);
}

/** The site's day, such as 2026-03-05, whatever zone the device is set to. */
export function today() {
  try {
    const format = { timeZone: page.timeZone, year: "numeric", month: "2-digit", day: "2-digit" };
    const parts = new Intl.DateTimeFormat("en", format).formatToParts();
    return ["year", "month", "day"].map((type) => parts.find((part) => part.type === type).value).join("-");
  } catch {
    return deviceTime().slice(0, 10); // A zone that is newer than the browser.
  }
}

/** Conveniences only, so storage that is full or forbidden is no error. */
export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(key));
  } catch {
    return null;
  }
}

export function remember(key, value) {
  try {
    if (value === null) localStorage.removeItem(key);
    else localStorage.setItem(key, JSON.stringify(value));
  } catch (error) {
    console.warn(error);
  }
}

/** Call `action(element, event)` on a click inside whatever matches, now or later. */
export function onClick(selector, action, within = document) {
  within.addEventListener("click", (event) => {
    const element = event.target.closest(selector);
    if (element) action(element, event);
  });
}
