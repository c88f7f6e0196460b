// Turns what the user does into steps of the history, in the order in which they did it.

import { current, edit, posted } from "./history.js";
import { rowsOf, withRows, withValue, without } from "./lines.js";
import { $, inSight, paragraph, tell } from "./page.js";
import { ask } from "./server.js";

const NEEDS_THE_ANTENNA = ["array.method", "construction.kind"];
export const events = new EventTarget(); // "idle", when no edit is waiting
let last = Promise.resolve(), waiting = 0;

export const pending = () => waiting > 0;

// Some edits need the server. Whatever the user does next waits for them, and so acts on their result.
export function inTurn(act) {
  waiting += 1;
  const done = last.then(act);
  last = done.catch(reportError).then(() => {
    waiting -= 1;
    if (!waiting) events.dispatchEvent(new Event("idle"));
  });
  return done;
}

// Returns the lines after these changes with a note on them, or else says why it cannot.
export async function changedByTheServer(changes, step = current()) {
  const answer = await ask("change", { design: posted(step), last_good: posted(step.lastGood), changes });
  if (answer?.lines) return { lines: answer.lines, note: answer.note && paragraph(answer.note).outerHTML };
  tell(`That change was not made. ${answer?.refusal ?? answer?.failure ?? "It needs the editor's program."}`, true);
  return null;
}

export function applyChanges(changes, label) {
  return inTurn(async () => {
    const made = await changedByTheServer(changes);
    if (!made) return;
    edit(made.lines, label, made);
    if (made.note && !inSight($("notes"))) tell($("notes").textContent);
  });
}

export function typeInField({ key, label, isList }, text) {
  const name = `the change to “${label}”`;
  if (NEEDS_THE_ANTENNA.includes(key)) return applyChanges({ [key]: text || null }, name);
  return inTurn(() => edit(withValue(current().lines, key, text, isList), name, { field: key }));
}

export function removeLine(line) {
  return inTurn(() => edit(without(current().lines, line), "removing a line"));
}

// A design that is not yet a table becomes one of the same antenna, in the same step.
function changeRows(change, label, field) {
  return inTurn(async () => {
    const made = rowsOf(current().lines) ? { lines: current().lines } : await changedByTheServer({ "array.method": "table" });
    if (made) edit(withRows(made.lines, change([...rowsOf(made.lines)])), label, { field, note: made.note });
  });
}

export function typeInCell(index, column, text) {
  const change = (rows) => Object.assign(rows, { [Math.min(index, rows.length)]: { ...rows[index], [column]: text } });
  return changeRows(change, `the change to row ${index + 1} of the elements`, `${index} ${column}`);
}

export function removeRow(index) {
  return changeRows((rows) => rows.filter((_, n) => n !== index), `removing row ${index + 1} of the elements`);
}
