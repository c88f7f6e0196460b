// Draws the fields that the server lists, with the document's values. A field that stays is left
// in place, with its cursor.

import { shown } from "./lines.js";
import { $, fromTemplate, make, write, writeErrors } from "./page.js";

const form = $("form");
const fields = new Map(); // by key
const bare = (word) => word.toLowerCase().replace(/[\s_-]/g, "");

// `typed` is given the field and its text, and `removed` one of the other lines.
export function listenToForm(typed, removed) {
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("input", (event) => typed(fields.get(event.target.name), event.target.value));
  // Arrows would apply each choice that they pass, and a method or a kind removes other values.
  form.addEventListener("keydown", (event) => {
    if (!event.key?.startsWith("Arrow") || !event.target.matches("select") || !event.target.showPicker) return;
    event.preventDefault();
    event.target.showPicker();
  });
  $("others").addEventListener("click", (event) => {
    if (!event.target.matches(".other > button") || event.detail > 1) return;
    $("as-text").focus();
    removed(event.target.closest(".other").line);
  });
}

export function showForm(sections, others) {
  for (const section of sections) {
    const box = $(`section-${section.name}`) ?? newSection(section);
    const rows = section.fields.map(showField);
    for (const row of box.querySelectorAll(".field")) {
      if (!rows.includes(row) && !row.contains(document.activeElement)) row.remove();
    }
    let before = box.querySelector("summary");
    for (const row of rows) {
      if (!row.isConnected) before.after(row);
      before = row;
    }
  }
  $("others").replaceChildren(...others.map(showOther));
  $("other-lines").hidden = !others.length;
}

export function showValues(lines) {
  for (const row of form.querySelectorAll(".field")) {
    const control = row.querySelector("[name]"), field = fields.get(control.name);
    let value = shown(lines, field.key);
    const chosen = !value.trim() && Boolean(field.chosen);
    if (field.words.length) {
      value = field.words.find((word) => bare(word) === bare(value)) ?? value;
      const words = [...new Set(["", ...field.words, value])];
      if (words.join() !== [...control.options].map((option) => option.value).join()) {
        control.replaceChildren(...words.map((word) => new Option(word, word)));
      }
      control.options[0].text = chosen ? field.chosen : "(choose for me)";
    } else {
      control.placeholder = field.chosen || `such as ${field.example}`;
    }
    if (control.value !== value) control.value = value;
    row.classList.toggle("chosen", chosen);
    row.querySelector(".tag").hidden = !chosen;
  }
}

// Returns the errors that have no place here.
export function showErrors(errors) {
  const placed = new Set();
  for (const row of form.querySelectorAll(".field, .other")) {
    const control = row.querySelector("[name]"), key = control?.name ?? row.line.key;
    const own = errors.filter((error) => key && `${error.key}.`.startsWith(`${key}.`));
    const said = row.line?.error ? [{ message: row.line.error }] : own;
    writeErrors(row.querySelector(".error"), said);
    control?.setAttribute("aria-invalid", said.length > 0);
    if (said.length) row.closest("details").open = true;
    for (const error of own) placed.add(error);
  }
  return errors.filter((error) => !placed.has(error));
}

function newSection(section) {
  const box = make("details", { id: `section-${section.name}`, open: !form.querySelector(".field") });
  box.append(make("summary", { textContent: section.title }));
  $("other-lines").before(box);
  return box;
}

function showField(field) {
  fields.set(field.key, field);
  const row = ($(`key-${field.key}`) ?? newControl(field)).closest(".field");
  write(row.querySelector(".help"), field.help);
  return row;
}

function newControl({ key, label, words }) {
  const row = fromTemplate("field");
  const control = make(words.length ? "select" : "input", { id: `key-${key}`, name: key, spellcheck: false });
  Object.assign(row.querySelector("label"), { textContent: label, htmlFor: control.id });
  row.querySelector(".error").id = `error-${key}`;
  row.querySelector(".help").id = `help-${key}`;
  control.setAttribute("aria-describedby", `error-${key} help-${key}`);
  row.querySelector(".tag").after(control);
  return control;
}

function showOther(line) {
  const row = Object.assign(fromTemplate("other"), { line });
  write(row.querySelector("pre"), line.text.trim());
  row.querySelector("button").setAttribute("aria-label", `Remove ${line.key ?? line.text.trim()}`);
  row.querySelector("button").hidden = Boolean(line.fixed);
  return row;
}
