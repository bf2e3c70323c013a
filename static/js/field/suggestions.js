// Suggestions as buttons under their field: tablets show a <datalist> poorly, or match only a name's start.
import { onClick, say } from "./device.js";
import { controls } from "./fields.js";

const MOST_SHOWN = 12;
const FEWEST_LETTERS = 3;

const plain = (words) => words.trim().toLowerCase().replaceAll("-", "—");
const optionsOf = (input) => [...document.getElementById(input.dataset.list ?? input.getAttribute("list")).options];

/** By its Chinese name, or by the English one that comes before that. */
const isNamed = (option, typed) => [option.value, option.text.split(option.value)[0]].map(plain).includes(typed);

function matching(options, typed) {
  if (!typed) return options.length <= MOST_SHOWN ? options : [];
  const stem = typed.replace(/(.)[木树]$/, "$1");
  const words = (option) => plain(stem.length < FEWEST_LETTERS && /^\w+$/.test(stem) ? option.value : option.text);
  const found = options.filter((option) => words(option).includes(stem) || typed.includes(plain(option.value)));
  return found.filter((option) => !isNamed(option, typed)).slice(0, MOST_SHOWN);
}

function suggest(input) {
  input.dataset.list ??= input.getAttribute("list");
  input.removeAttribute("list");
  const buttons = matching(optionsOf(input), plain(input.value)).map(({ value, text }) =>
    Object.assign(document.createElement("button"), { type: "button", value, textContent: text }),
  );
  const field = input.closest(".field");
  if (!field.nextElementSibling?.matches(".suggestions")) {
    field.after(Object.assign(document.createElement("div"), { className: "suggestions row wide" }));
  }
  field.nextElementSibling.replaceChildren(...buttons);
}

/** A listed species gives its own class. One that is not listed is never guessed, so the class is asked for. */
export function askForClass(form) {
  const [species] = controls(form, "species");
  const [strengthClass] = controls(form, "strength_class");
  if (!species?.matches("[list], [data-list]") || !strengthClass?.options) return;
  const typed = plain(species.value);
  const isListed = Boolean(typed) && optionsOf(species).some((option) => isNamed(option, typed));
  const field = strengthClass.closest(".field");
  field.hidden = isListed && !strengthClass.value && controls(form, "_only").length > 0;
  field.querySelector(".asking")?.remove();
  if (!typed || isListed || strengthClass.value) return;
  const textContent = say("unlisted", { species: species.value.trim() });
  field.append(Object.assign(document.createElement("p"), { className: "asking", textContent }));
}

for (const type of ["focusin", "input"]) {
  document.addEventListener(type, ({ target }) => {
    if (target.matches(".field > :is([list], [data-list])")) suggest(target);
    if (target.form) askForClass(target.form);
  });
}
onClick(".suggestions button", (button) => {
  const box = button.parentElement;
  const input = box.previousElementSibling.querySelector("input");
  input.value = button.value;
  input.dispatchEvent(new Event("input", { bubbles: true }));
  box.replaceChildren();
});
