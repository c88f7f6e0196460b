// Holds the design, and shows what the server makes of it. It knows nothing of antennas.

import { clearForm, onEdit, showErrors, showForm } from "./form.js";
import { ask, messages } from "./server.js";
import { addSheet, openSheets, sheetsProgress } from "./sheets.js";

const $ = (id) => document.getElementById(id);
const starts = JSON.parse($("starts").textContent);
const PAUSE = 200; // ms after a keystroke, before slow work starts
const NEED_A_SOUND_DESIGN = ["show-sheets", "download", "shortest", "pin", "fix"];

// `design` is a file's name and text, with the edits over it. `good` is the last that had no errors.
const state = restored() ?? { design: { ...starts.first, edits: {} } };
let latest = {}; // the server's last word on the design
let following, task; // AbortControllers: for what follows an edit, and for what a button started
let asking = false, askAgain = false, pause;

function storageKey() {
  return `lpda-cad ${starts.first.name} ${starts.first.text}`;
}

function restored() {
  try {
    return JSON.parse(sessionStorage.getItem(storageKey()) ?? localStorage.getItem(storageKey()));
  } catch {
    return null;
  }
}

function remember() {
  $("undo").hidden = !state.before;
  $("unpin").hidden = !state.pinned;
  try {
    for (const store of [sessionStorage, localStorage]) store.setItem(storageKey(), JSON.stringify(state));
  } catch {
    complain([{ message: "This browser cannot keep the design. Save it before you reload." }]);
  }
}

function draft(design = state.design) {
  return { name: design.name, text: design.text, edits: { ...design.edits }, pinned: state.pinned };
}

function bytes(base64) {
  const letters = atob(base64), made = new Uint8Array(letters.length);
  for (let n = 0; n < made.length; n++) made[n] = letters.charCodeAt(n);
  return made;
}

function complain(errors, where = $("errors")) {
  where.replaceChildren(...errors.map(({ key, message }) =>
    Object.assign(document.createElement("p"), { textContent: key ? `${key}: ${message}` : message })));
}

function say(words) {
  const busy = Boolean(following || task);
  $("stage").textContent = words;
  $("stop").hidden = document.querySelector("progress").hidden = !busy;
  if (busy) $("resume").hidden = true;
}

// The parts are HTML from the server, which has escaped whatever the user wrote.
function showParts(parts) {
  for (const [id, html] of Object.entries(parts ?? {})) {
    $(id).innerHTML = html;
    $(id).classList.remove("stale");
  }
}

function showAnswer(answer) {
  if (answer.form) showForm(answer.form, state.design.edits);
  showParts(answer.parts);
  if (answer.fixed) {
    Object.assign(latest, { fixed: answer.fixed, searched: latest.searched || answer.guessed });
    $("fix").hidden = answer.guessed || !latest.searched;
  }
  if (answer.model) {
    $("model").model = bytes(answer.model);
    $("model").dispatchEvent(new Event("model"));
    $("model").classList.remove("stale");
  }
  if (answer.errors) complain(showErrors(answer.errors));
}

// One request at a time, so that fast typing builds no queue.
async function refresh() {
  clearTimeout(pause);
  following?.abort();
  following = null;
  remember();
  askAgain = asking;
  if (asking) return;
  asking = true;
  const asked = draft();
  const answer = await ask("preview", asked).catch((error) => ({ errors: [{ message: error.message }] }));
  asking = false;
  if (askAgain) return refresh();

  const sound = !answer.errors.length;
  latest = { text: answer.text };
  showAnswer(answer);
  for (const id of NEED_A_SOUND_DESIGN) $(id).disabled = !sound;
  $("save").disabled = !answer.text;
  if (sound) {
    state.good = asked;
    remember();
    for (const id of ["curves", "model"]) $(id).classList.add("stale");
    pause = setTimeout(follow, PAUSE);
  } else if (!task) {
    say(state.good ? "Mend what is marked in red. The last good design stays on screen." : "Mend what is marked in red.");
    if (state.good && document.querySelector(".stale")) showLastGood();
  }
}

async function showLastGood() {
  const control = (following = new AbortController());
  try {
    showParts((await ask("preview", state.good)).parts);
    for await (const { parts, model } of messages("follow", JSON.stringify(state.good), control.signal)) {
      showAnswer({ parts, model });
    }
  } catch {
    // The next edit reports whatever is wrong.
  }
  if (following === control) following = null;
}

// Returns whether it finished without an error.
async function run(path, body, control, listener) {
  let sound = true;
  try {
    for await (const message of messages(path, body, control.signal)) {
      sound &&= !message.errors;
      listener(message);
    }
  } catch (error) {
    if (!control.signal.aborted) listener({ errors: [{ message: error.message }] });
    return false;
  }
  return sound && !control.signal.aborted;
}

async function follow() {
  if (task) return;
  const control = (following = new AbortController());
  say("Modelling");
  const done = await run("follow", JSON.stringify(draft()), control, (message) => {
    if (message.progress) say(message.progress);
    showAnswer(message);
  });
  if (following !== control) return;
  following = null;
  say(done ? "Up to date." : control.signal.aborted ? "Stopped." : "It could not be finished.");
  $("resume").hidden = done;
}

// A button's work takes the place of any other. Stopped or not, the design is followed up after it.
async function start(path, body, listener) {
  const unfinished = Boolean(following) || Boolean(document.querySelector(".stale"));
  stop();
  following = null;
  const control = (task = new AbortController());
  say("Starting");
  const done = await run(path, body, control, (message) => {
    if (message.progress) say(message.progress);
    if (message.errors) showAnswer(message);
    listener(message);
  });
  if (task !== control) return false;
  task = null;
  say(done ? "Done." : control.signal.aborted ? "Stopped." : "It could not be finished.");
  $("resume").hidden = !unfinished;
  if (unfinished && done) pause = setTimeout(follow, PAUSE);
  return done;
}

function stop() {
  clearTimeout(pause);
  following?.abort();
  task?.abort();
}

function replace(design) {
  stop();
  task = null;
  Object.assign(state, { before: state.design, design: { edits: {}, ...design } });
  $("notes").innerHTML = design.notes ?? "";
  clearForm();
  refresh();
}

async function read(name, body) {
  const query = new URLSearchParams({ name, units: $("units").value, columns: $("columns").value });
  let opened;
  await start(`open?${query}`, body, (message) => {
    opened ??= message.opened;
    if (message.errors && $("paste").open) complain(message.errors, $("paste-errors"));
  });
  if (!opened) return;
  $("paste").close();
  $("columns").value = ""; // they were this table's, and must not name the next one's
  replace(opened);
}

function download(name, content) {
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(new Blob([content]));
  link.click();
}

onEdit((key, text) => {
  state.design.edits[key] = text;
  task?.abort();
  task = null;
  refresh();
});
$("stop").onclick = stop;
$("resume").onclick = refresh;
$("new").onclick = () => {
  replace(starts.goal);
  document.querySelector("#form summary")?.focus();
};
$("undo").onclick = () => replace(state.before);
$("fix").onclick = () => replace({ name: state.design.name, text: latest.fixed });
$("pin").onclick = () => {
  state.pinned = latest.fixed;
  refresh();
};
$("unpin").onclick = () => {
  state.pinned = null;
  $("pin").focus();
  refresh();
};

$("show-presets").onclick = () => {
  $("presets").returnValue = "";
  $("presets").showModal();
};
$("presets").onclose = () => {
  const name = $("presets").returnValue;
  if (name) replace({ name, text: starts.presets[name] });
};
$("open").onclick = () => $("file").click();
$("file").onchange = () => {
  const [file] = $("file").files;
  if (file) read(file.name, file).then(() => ($("file").value = ""));
};
$("show-paste").onclick = () => {
  complain([], $("paste-errors"));
  $("paste").showModal();
};
$("read").onclick = () => read("pasted", $("pasted").value);
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const [file] = event.dataTransfer.files;
  if (!file) return;
  event.preventDefault();
  read(file.name, file);
});
addEventListener("paste", (event) => {
  if (event.target.closest?.("input, textarea")) return;
  const [file] = event.clipboardData.files;
  read(file?.name ?? "pasted", file ?? event.clipboardData.getData("text"));
});

$("save").onclick = () => download(`${state.design.name}.toml`, latest.text);
$("download").onclick = () => start("package", JSON.stringify(draft()), ({ zip }) => {
  if (zip) download(`${state.design.name}.zip`, bytes(zip));
});
$("show-sheets").onclick = () => {
  openSheets();
  start("sheets", JSON.stringify(draft()), ({ sheet, progress, errors }) => {
    if (sheet) addSheet(sheet);
    if (progress) sheetsProgress(progress);
    if (errors) $("sheets").close();
  });
};
$("sheets").onclose = () => task?.abort();
$("shortest").onclick = async () => {
  const asked = JSON.stringify(state.design);
  let best;
  await start("shortest", JSON.stringify(draft()), (message) => (best = message.best ?? best));
  if (best && !task && JSON.stringify(state.design) === asked) replace({ name: state.design.name, text: best });
};

$("notes").innerHTML = state.design.notes ?? "";
$("curves").classList.add("stale");
refresh();
