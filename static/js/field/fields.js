// The moving parts of a generated form, and reading and filling its fields.
import { onClick } from "./device.js";

const LONGEST_SUMMARY = 200;

export function showChosenVariants(root) {
  for (const fields of root.querySelectorAll("[data-variant-of]")) {
    fields.hidden = fields.closest("form").elements[fields.dataset.variantOf].value !== fields.dataset.variant;
  }
}

function addRow(template) {
  const rows = template.parentElement.querySelector(":scope > .rows");
  const number = Number(rows.lastElementChild.dataset.row) + 1;
  const { name } = template.dataset;
  rows.insertAdjacentHTML("beforeend", template.innerHTML.replaceAll(`${name}.ROW`, `${name}.${number}`));
  rows.lastElementChild.dataset.row = number;
  showChosenVariants(rows);
  return rows.lastElementChild;
}

// Not form.elements[name], which gives something else for a field called "length" or "item".
export const controls = (form, name) => [...form.elements].filter((control) => control.name === name);
export const valueOf = (form, name) => new FormData(form).get(name);

/** The form's text fields, without its token. */
export function pairsOf(form) {
  return [...new FormData(form)].filter(([name, value]) => typeof value === "string" && name !== "csrf_token");
}

/** Set the named fields and leave the others. A name that the form lacks becomes a hidden field. */
export function fill(form, pairs) {
  const fields = new URLSearchParams(pairs);
  for (const name of new Set(fields.keys())) {
    addRowsFor(form, name);
    if (controls(form, name).length === 0) {
      form.append(Object.assign(document.createElement("input"), { type: "hidden", name }));
    }
    for (const control of controls(form, name)) setControl(control, fields.getAll(name));
  }
  showChosenVariants(form);
}

/** As `fill`, for all the fields of a form: a box that is not named was not ticked. */
export function restore(form, pairs) {
  for (const box of form.querySelectorAll("[type=checkbox]")) {
    if (controls(form, box.name)[0].type !== "hidden") box.checked = false;
  }
  fill(form, pairs);
}

function addRowsFor(form, name) {
  for (const match of name.matchAll(/\.(\d{1,4})(?=\.|$)/g)) {
    const template = form.querySelector(`template[data-name="${CSS.escape(name.slice(0, match.index))}"]`);
    const rows = template?.parentElement.querySelector(":scope > .rows");
    while (rows && Number(rows.lastElementChild.dataset.row) < Number(match[1])) addRow(template);
  }
}

function setControl(control, values) {
  if (control.type === "checkbox" || control.type === "radio") control.checked = values.includes(control.value);
  // A box that is ticked by default has a hidden "false" before it, which stays as it is.
  else if (control.type !== "hidden" || controls(control.form, control.name).length === 1) {
    if (control.options && ![...control.options].some(({ value }) => value === values[0])) {
      control.add(new Option(values[0], values[0]));
    }
    control.value = values[0];
  }
}

/** What the everyday fields hold, in the form's own words. */
export function summaryOf(form) {
  const shown = [...form.querySelectorAll("[data-fields] :is(input, select, textarea)")].filter(
    (control) => control.value && control.labels?.length && !control.closest("details, [hidden]"),
  );
  const words = shown.map((control) => {
    const label = control.labels[0];
    if (control.type === "checkbox" || control.type === "radio") {
      const question = control.closest(".answer")?.querySelector("legend").textContent ?? "";
      return control.checked && `${question} ${label.textContent.trim()}`.trim();
    }
    const unit = label.querySelector(".unit:not([title])")?.textContent ?? "";
    return `${label.firstChild.textContent.trim()} ${control.selectedOptions?.[0].text ?? control.value} ${unit}`.trim();
  });
  const summary = words.filter(Boolean).join(" · ");
  return summary.length > LONGEST_SUMMARY ? `${summary.slice(0, LONGEST_SUMMARY)}…` : summary;
}

document.addEventListener("htmx:afterSettle", ({ target }) => {
  showChosenVariants(document);
  if (target.matches("[data-fields]")) target.querySelector("[aria-invalid]")?.focus();
});
document.addEventListener("change", ({ target }) => target.form && showChosenVariants(target.form));
onClick("[data-add-row]", (button) => {
  addRow(button.parentElement.querySelector(":scope > template")).querySelector("input, select").focus();
});
showChosenVariants(document);
