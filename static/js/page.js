// Errors that leave the page as it is, and so keep what was typed; and the name of a chosen file.

const box = document.getElementById("alert");

function alertUser(message) {
  box.querySelector("p").textContent = message;
  box.hidden = !message;
}

// A result that loads by itself gives way to its own message: the old one would no longer be true.
function report(source, message) {
  if (source.dataset.failure) source.textContent = source.dataset.failure;
  else alertUser(message);
}

document.addEventListener("fieldapp:alert", ({ detail }) => alertUser(detail));
document.addEventListener("htmx:sendError", ({ target }) => report(target, box.dataset.unreachable));
document.addEventListener("htmx:responseError", ({ target, detail: { xhr } }) => {
  const isOurs = xhr.getResponseHeader("Content-Type")?.startsWith("text/plain");
  report(target, isOurs ? xhr.responseText : box.dataset.unreachable);
});
box.querySelector("[data-dismiss]").addEventListener("click", () => alertUser(""));

function nameFiles() {
  for (const field of document.querySelectorAll(".file")) {
    field.querySelector("output").textContent = field.querySelector("input").files[0]?.name ?? "";
  }
}

document.addEventListener("change", nameFiles);
addEventListener("pageshow", nameFiles);
