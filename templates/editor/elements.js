// The table of elements. Each cell is a field, and the blank row at its foot adds an element.

import { ELEMENTS } from "./lines.js";
import { $, make, write, writeErrors } from "./page.js";

const USUAL = ["length", "position", "diameter", "role"];
const FLAT = ["length", "position", "width", "tip_width"];
const ROLES = ["driven", "reflector", "director"];
const table = $("element-rows");
const capital = (word) => word[0].toUpperCase() + word.slice(1).replace("_", " ");
let columns = [];

// `typed` is given a row's index, a column and its text, and `removed` a row's index.
export function listenToElements(typed, removed) {
  const index = (target) => [...table.tBodies].indexOf(target.closest("tbody"));
  table.addEventListener("input", ({ target }) => typed(index(target), target.dataset.column, target.value));
  table.addEventListener("click", ({ target, detail }) => {
    if (!target.matches(".remove") || detail > 1) return; // a double click would take the next row too
    const row = index(target);
    if (row === table.tBodies.length - 2) cellAt(row, columns[0]).focus(); // its button is about to go
    removed(row);
  });
  table.addEventListener("keydown", (event) => {
    const step = { ArrowUp: -1, ArrowDown: 1, Enter: 1 }[event.key], { target } = event;
    if (!step || !target.matches("input")) return;
    event.preventDefault();
    cellAt(index(target) + step, target.dataset.column)?.focus();
  });
}

function cellAt(row, column) {
  return [...(table.tBodies[row]?.querySelectorAll("[data-column]") ?? [])].find((cell) => cell.dataset.column === column);
}

// `rows` are the cells to show, and `built` the server's elements for those rows, if it has any.
export function showElements(rows, built, locked) {
  const unknown = rows.flatMap(Object.keys).filter((name) => name !== "#");
  const wanted = [...new Set([...(unknown.includes("width") ? FLAT : USUAL), ...unknown])];
  if (wanted.join() !== columns.join()) {
    columns = wanted;
    const headings = ["No.", ...columns.map(capital), ""];
    table.replaceChildren();
    table.createTHead().insertRow().append(...headings.map((textContent) => make("th", { textContent })));
  }
  const count = rows.length + (locked ? 0 : 1);
  while (table.tBodies.length > count) table.lastElementChild.remove();
  while (table.tBodies.length < count) newRow();
  [...table.tBodies].forEach((body, n) => {
    const row = rows[n], own = built.length === rows.length ? built[n] : null;
    const name = row ? `element ${own?.number ?? n + 1}` : "a new element";
    write(body.querySelector("th"), row ? String(own?.number ?? n + 1) : "new");
    for (const cell of body.querySelectorAll("[data-column]")) {
      const { column } = cell.dataset;
      let value = row?.[column] ?? "";
      if (column === "role") {
        value = value.trim().toLowerCase() || ROLES[0];
        if (![...cell.options].some((option) => option.value === value)) cell.add(new Option(value));
      }
      if (cell.value !== value) cell.value = value;
      if (column === "diameter" || column === "width") cell.placeholder = own?.diameter ?? "";
      cell[column === "role" ? "disabled" : "readOnly"] = locked;
      cell.setAttribute("aria-label", `${capital(column)} of ${name}`);
    }
    body.querySelector(".remove").hidden = locked || !row;
    body.querySelector(".remove").setAttribute("aria-label", `Remove ${name}`);
  });
}

function newRow() {
  const body = table.createTBody(), row = body.insertRow(), id = `element-error-${table.tBodies.length}`;
  row.append(make("th", { scope: "row", className: "n" }));
  for (const column of columns) {
    const cell = make(column === "role" ? "select" : "input", { spellcheck: false, autocomplete: "off" });
    if (column === "role") cell.append(...ROLES.map((role) => new Option(role)));
    cell.dataset.column = column;
    cell.setAttribute("aria-describedby", id);
    row.insertCell().append(cell);
  }
  row.insertCell().append(make("button", { className: "remove", textContent: "×", title: "Remove this element" }));
  body.insertRow().append(make("td", { id, className: "error", colSpan: columns.length + 2, hidden: true }));
}

// Puts each error of the elements under its row, or else above the table. Returns the others.
export function showElementErrors(errors) {
  const lines = new Map(), cells = new Set(), others = [];
  for (const error of errors) {
    if (!`${error.key}.`.startsWith(`${ELEMENTS}.`)) {
      others.push(error);
      continue;
    }
    const [, , number, name] = error.key.split("."), column = name === "tubes" ? "diameter" : name;
    const place = table.tBodies[number - 1]?.querySelector(".error") ?? $("element-error");
    lines.set(place, [...(lines.get(place) ?? []), column ? { ...error, message: `${capital(column)}: ${error.message}` } : error]);
    cells.add(cellAt(number - 1, column));
  }
  for (const place of $("elements").querySelectorAll(".error")) writeErrors(place, lines.get(place) ?? []);
  for (const cell of table.querySelectorAll("[data-column]")) cell.setAttribute("aria-invalid", cells.has(cell));
  return others;
}
