// The one document, and its history. Everything that the page shows, saves or builds starts here.
//
// A step has these:
//   lines     the design file
//   file      the name that it was opened under, and the title that it then had
//   label     what made the step, for Undo and Redo
//   found     the search's result, if the file leaves the antenna to a search that has ended
//   lastGood  the last state of the same file that had no errors
//   note      HTML on what else the step did

import { essence, shown, textOf, withLabelsOf } from "./lines.js";
import { keep, restore } from "./storage.js";

const MOST_STEPS = 500;
const ONE_STEP = 2000; // ms between keystrokes in one field that Undo takes back together
export const starts = JSON.parse(document.getElementById("starts").textContent);
export const events = new EventTarget(); // "change" of the document, and "full" storage

// `offers` are what searches have found. `served` is the text that the program was started with.
export const state = (await restore(starts.first.name)) ?? { steps: [], at: -1, offers: [] };
let typing; // the field last typed in, and when

export const current = () => state.steps[state.at];
export const savedLines = (step) => (step.found ? withLabelsOf(step.lines, step.found.lines) : step.lines);
export const snapshot = ({ lines, file, found }) => ({ lines, file, found });

// A file keeps its own name until the design is renamed.
export function fileName({ lines, file }) {
  const title = shown(lines, "name");
  const words = title.toLowerCase().match(/[\p{L}\p{N}]+(\.\d+)?/gu);
  return title === file.title || !words ? file.name : words.join("-").slice(0, 80);
}

// The form in which the server takes a step.
export function posted(step) {
  return step && { name: fileName(step), text: textOf(step.lines), found: step.found && textOf(savedLines(step)) };
}

export function remember() {
  state.time = Date.now();
  if (!keep(state)) events.dispatchEvent(new Event("full"));
}

function changed() {
  remember();
  events.dispatchEvent(new Event("change"));
}

function add(step, merges = false) {
  const before = current();
  if (!merges && before && textOf(before.lines) === textOf(step.lines) && before.file.name === step.file.name) {
    before.lines = step.lines; // only a space can differ, which is not worth a step
    return changed();
  }
  if (before && essence(before.lines) === essence(step.lines)) step.found = before.found;
  state.steps = [...state.steps.slice(0, state.at + (merges ? 0 : 1)), step].slice(-MOST_STEPS);
  state.at = state.steps.length - 1;
  changed();
}

// Changes the file in hand. `field` names what is being typed in, if anything is.
export function edit(lines, label, { field, note } = {}) {
  const before = current();
  const merges = Boolean(field) && typing?.field === field && typing.step === before && Date.now() - typing.time < ONE_STEP;
  const step = { lines, label, file: before.file, lastGood: before.lastGood, note: note ?? (merges ? before.note : "") };
  typing = { field, step, time: Date.now() };
  add(step, merges);
}

export function endTyping() {
  typing = null;
}

// Puts another file in hand.
export function open({ name, lines }, label, note = "") {
  add({ lines, label, note, file: { name, title: shown(lines, "name") } });
}

// Gives a search's result to every step that asks for that search.
export function settle(asked, found) {
  for (const step of state.steps) if (essence(step.lines) === asked) step.found = found;
  changed();
}

export function travel(by) {
  if (!state.steps[state.at + by]) return;
  state.at += by;
  endTyping();
  changed();
}

const served = textOf(starts.first.lines);
if (state.served !== served) {
  const note = current() ? "<p>The file has changed, so it is opened afresh. Undo reaches your earlier work.</p>" : "";
  state.served = served;
  open(starts.first, `opening ${starts.first.name}`, note);
}
