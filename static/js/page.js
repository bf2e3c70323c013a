// What every page needs: errors that leave the page as it is, and the two moving parts of a form.

export function alertUser(message) {
  const box = document.getElementById("alert");
  box.querySelector("p").textContent = message;
  box.hidden = !message;
}

function showChosenVariants(root) {
  for (const fields of root.querySelectorAll("[data-variant-of]")) {
    fields.hidden = fields.closest("form").elements[fields.dataset.variantOf].value !== fields.dataset.variant;
  }
}

export function addRow(group) {
  const rows = group.querySelector(":scope > .rows");
  const template = group.querySelector(":scope > template");
  const number = Number(rows.lastElementChild.dataset.row) + 1;
  const { name } = template.dataset;
  rows.insertAdjacentHTML("beforeend", template.innerHTML.replaceAll(`${name}.ROW.`, `${name}.${number}.`));
  rows.lastElementChild.dataset.row = number;
  showChosenVariants(rows);
  return rows.lastElementChild;
}

const messages = document.getElementById("alert").dataset;

document.addEventListener("htmx:sendError", () => alertUser(messages.unreachable));
document.addEventListener("htmx:responseError", ({ detail: { xhr } }) => {
  const isOurs = xhr.getResponseHeader("Content-Type")?.startsWith("text/plain");
  alertUser(isOurs ? xhr.responseText : messages.unreachable);
});
document.addEventListener("htmx:afterSettle", ({ target }) => {
  showChosenVariants(document);
  target.querySelector("[aria-invalid]")?.focus();
});
document.addEventListener("change", ({ target }) => target.form && showChosenVariants(target.form));
document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-add-row]")) addRow(target.closest("fieldset")).querySelector("input, select").focus();
  if (target.closest("[data-dismiss]")) alertUser("");
});
showChosenVariants(document);
