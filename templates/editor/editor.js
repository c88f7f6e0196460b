// Joins the page's controls to the document, and draws the page from it. It knows no antennas.

import * as edits from "./edits.js";
import { listenToElements, showElementErrors, showElements } from "./elements.js";
import { listenToForm, showErrors, showForm, showValues } from "./form.js";
import * as history from "./history.js";
import { rowsOf } from "./lines.js";
import "./model.js";
import "./opening.js";
import "./outputs.js";
import { $, enable, fill, onPress, tell, write, writeErrors } from "./page.js";
import * as shown from "./results.js";
import { showOffers } from "./searches.js";
import * as server from "./server.js";
import { firstError, running, showStatus, standing } from "./status.js";

const { current, starts, state } = history, { inTurn } = edits, { isFresh, results } = shown;
const PARTS = ["summary", "glance-size", "plan", "feeder", "pinned", "warnings"];
const NEED_A_SOUND_DESIGN = ["show-sheets", "download", "shortest", "pin"];

function showAnswer() {
  const { form, others, parts } = results.answer;
  if (form) showForm(form, others);
  for (const id of PARTS) fill($(id), parts?.[id] ?? "");
  draw();
}

// Draws all that follows from the state. It is cheap, so it runs after any change.
function draw() {
  const step = current(), answer = results.answer ?? {}, { lost } = server.link;
  const ownRows = rowsOf(step.lines), behind = lost && !isFresh("answer");
  const old = behind || (Boolean(answer.parts) && !answer.sound);
  if (!edits.pending()) {
    const built = answer.elements ?? [], locked = !ownRows && (old || lost || Boolean(answer.noTable) || !built.length);
    showValues(step.lines);
    showElements(ownRows ?? built.map((one) => one.cells), old ? [] : built, locked);
  }
  write($("no-table"), ownRows ? "" : answer.noTable ?? "");
  $("table-help").hidden = Boolean(ownRows || answer.noTable);

  const failures = ["search", "simulation"].flatMap((name) => shown.haltOf(name)?.errors ?? []);
  const errors = behind ? [] : [...(answer.errors ?? []), ...failures];
  const loose = showElementErrors(showErrors(errors));
  writeErrors($("errors"), loose.map((error) => (error.key ? { ...error, message: `${error.key}: ${error.message}` } : error)));

  const classes = document.body.classList;
  classes.toggle("estimate", Boolean(answer.estimate));
  classes.toggle("old", old);
  classes.toggle("nothing", Boolean(results.answer) && !answer.parts);
  classes.toggle("own-rows", Boolean(ownRows));
  for (const [id, name] of [["curves", "curves"], ["verdicts", "curves"], ["glance-figures", "curves"], ["model-view", "model"]]) {
    $(id).classList.toggle("stale", !isFresh(name));
  }
  $("warnings").inert = old;
  $("verdicts").inert = old || !isFresh("curves");

  fill($("notes"), (step.note ?? "") + (step.found?.note ?? ""));
  for (const id of NEED_A_SOUND_DESIGN) enable(id, answer.sound !== false && (!lost || id === "pin"));
  for (const [id, next] of [["undo", state.at > 0 && step], ["redo", state.steps[state.at + 1]]]) {
    enable(id, Boolean(next));
    $(id).title = next ? `${$(id).textContent} ${next.label}` : "";
  }
  $("unpin").hidden = !state.pinned;
  $("fix").hidden = !step.found;
  showOffers();
  showStatus();
}

function pin(step) {
  state.pinned = step;
  history.remember();
  shown.refresh();
  draw();
}

// The button of a warning or an error either changes keys or starts a search.
function applyFix(button) {
  const { changes, aim } = button.dataset;
  (button.closest(".field")?.querySelector("[name]") ?? $("summary")).focus({ preventScroll: true });
  if (aim) startSearch(aim);
  else edits.applyChanges(JSON.parse(changes), `“${button.textContent}”`);
}

async function startSearch(aim) {
  await inTurn(shown.refresh);
  if (!results.answer?.sound || server.link.lost || server.jobs.get("search")?.aim === aim) return;
  shown.searchFor(aim);
  draw();
  $("offers").firstElementChild.scrollIntoView({ block: "nearest" });
}

history.events.addEventListener("change", () => {
  tell("");
  shown.refresh();
  draw();
});
history.events.addEventListener("full", () => queueMicrotask(() => tell("This browser cannot keep the design. Save it before you reload.", true)));
shown.events.addEventListener("answer", showAnswer);
server.events.addEventListener("change", draw);
edits.events.addEventListener("idle", draw);

listenToForm(edits.typeInField, edits.removeLine);
listenToElements(edits.typeInCell, edits.removeRow);
addEventListener("focusout", () => inTurn(history.endTyping));
addEventListener("click", ({ target }) => target.matches("[data-changes], [data-aim]") && !target.closest(".offer") && applyFix(target));
addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || !["z", "y"].includes(key) || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  inTurn(() => history.travel(key === "y" || event.shiftKey ? 1 : -1));
});

$("undo").onclick = () => inTurn(() => history.travel(-1));
$("redo").onclick = () => inTurn(() => history.travel(1));
onPress("new", () => inTurn(() => history.open(starts.goal, "starting from a goal")));
onPress("show-presets", () => $("presets").showModal());
$("presets").addEventListener("submit", ({ submitter: { value: name } }) => {
  if (name) inTurn(() => history.open({ name, lines: starts.presets[name] }, `opening ${name}`));
});
onPress("pin", () => inTurn(() => pin(history.snapshot(current()))));
onPress("unpin", () => {
  $("pin").focus();
  inTurn(() => pin(null));
});
onPress("fix", () => {
  $("shortest").focus();
  inTurn(() => history.edit(history.savedLines(current()), "writing in the search's result"));
});
onPress("shortest", () => startSearch("length"));
onPress("stop", (event) => {
  if (event.detail > 1) return; // a double click must not start again what it has stopped
  if (standing()[1] !== "Stop") shown.startAgain();
  else for (const name of running()) server.stop(name);
});
onPress("show-error", () => {
  const error = firstError();
  error.scrollIntoView({ block: "center" });
  error.closest(".field, tbody")?.querySelector("[aria-invalid=true]")?.focus({ preventScroll: true });
});
onPress("close-message", () => tell(""));

// What scrolls into view must clear the bar at the top, whose height varies.
new ResizeObserver(() => document.documentElement.style.setProperty("--bar", `${$("bar").offsetHeight}px`)).observe($("bar"));
shown.refresh();
draw();
