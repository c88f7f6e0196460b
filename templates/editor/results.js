// Keeps what the page shows in step with the document: the preview, any search that the document
// asks for, and the simulation. Each result is tagged with what it is of, so an old one is known.

import { current, posted, remember, snapshot, state } from "./history.js";
import { essence } from "./lines.js";
import { $, bytes, fill } from "./page.js";
import { search } from "./searches.js";
import { ask, jobs, link, start, stop } from "./server.js";

const PAUSE = 200; // ms after a keystroke, before slow work starts
const RETRY = 3000; // ms, while the server is out of reach
export const events = new EventTarget(); // "answer" of the server, and any other "change"
export const results = {
  answer: null, // the server's last preview
  of: {}, // by "answer", "model" and "curves": what each is of. "simulation" is what has finished
  halted: {}, // by "search" and "simulation": what each was stopped or failed for, with any errors
};
let asking, timer;

const identity = (step) => step && [essence(step.lines), Boolean(step.found)];

// The step whose antenna is on screen.
export function onScreen() {
  if (!results.answer?.parts) return null;
  return results.answer.sound ? current() : current().lastGood;
}

export const wanted = {
  answer: () => JSON.stringify([posted(current()), posted(state.pinned)]),
  model: () => JSON.stringify(identity(onScreen())),
  curves: () => JSON.stringify([identity(onScreen()), identity(state.pinned)]),
  search: () => essence(current().lines),
};
export const isFresh = (name) => results.of[name] === wanted[name]();
export const haltOf = (name) => {
  const halt = results.halted[name];
  return halt?.of === wanted[name === "search" ? "search" : "curves"]() ? halt : null;
};

// Resolves when the preview is of the document, or the server is found to be out of reach.
// It asks one question at a time, so that fast typing builds no queue.
export function refresh() {
  clearTimeout(timer);
  if (jobs.get("search")?.asked !== wanted.search()) stop("search", "interrupted");
  return (asking ??= catchUp().finally(() => (asking = null)));
}

async function catchUp() {
  while (!isFresh("answer") || link.lost) {
    const step = current(), of = wanted.answer();
    const answer = await ask("preview", { design: posted(step), last_good: posted(step.lastGood), pinned: posted(state.pinned) });
    if (!answer) {
      timer = setTimeout(refresh, RETRY);
      return;
    }
    if (answer.sound) {
      step.lastGood = snapshot(step);
      remember();
    }
    if (of !== wanted.answer()) continue;
    results.of.answer = of;
    results.answer = answer.failure ? { errors: [{ key: "", message: answer.failure }] } : answer;
    if (answer.curves && !isFresh("curves")) {
      showCurves(answer.curves, wanted.curves());
      results.of.simulation = null; // they are only an estimate, even of a design that had its own
    }
    events.dispatchEvent(new Event("answer"));
  }
  if (jobs.get("simulation")?.of !== wanted.curves()) stop("simulation", "replaced");
  timer = setTimeout(follow, PAUSE);
}

// Starts whatever slow work the document still lacks, unless that was stopped or has failed.
export function follow() {
  if (link.lost || !isFresh("answer") || !onScreen()) return;
  if (results.answer.sound && results.answer.estimate && !jobs.has("search") && !haltOf("search")) searchFor("goal");
  const done = results.of.simulation === wanted.curves() && isFresh("curves") && isFresh("model");
  if (!done && !jobs.has("simulation") && !haltOf("simulation")) simulate();
}

function whenEnded(job, name, of) {
  job.ended.then((end) => {
    if (end === "stopped" || end === "failed") results.halted[name] = { of, end, errors: job.errors ?? [] };
    else if (end === "done" && name === "simulation") results.of.simulation = of;
    if (end === "lost" || name === "search") refresh();
  });
}

export function searchFor(aim) {
  const job = search(aim);
  if (aim === "goal") whenEnded(job, "search", job.asked);
  else job.ended.then((end) => (end === "stopped" ? (results.halted.search = { of: job.asked, end, errors: [] }) : refresh()));
  return job;
}

function showCurves(parts, of) {
  for (const [id, html] of Object.entries(parts)) fill($(id), html);
  results.of.curves = of;
}

function simulate() {
  const of = wanted.curves(), model = wanted.model();
  const question = JSON.stringify({ design: posted(onScreen()), pinned: posted(state.pinned), has_curves: isFresh("curves") });
  results.of.simulation = null;
  const job = start("simulation", "simulate", question, (message) => {
    if (message.parts) showCurves(message.parts, of);
    if (message.model && results.of.model !== model) {
      results.of.model = model;
      $("model").model = bytes(message.model);
      $("model").dispatchEvent(new Event("model"));
    }
  });
  whenEnded(Object.assign(job, { of }), "simulation", of);
}

export function startAgain() {
  results.halted = {};
  return refresh().then(follow);
}

// Resolves to the step whose antenna is on screen. If that is an estimate, it waits for the search
// and gives its result, or nothing if the search does not end well or the design changes.
export async function exactStep(waiting) {
  await refresh();
  const asked = wanted.search();
  if (link.lost || !results.answer.sound) return null;
  while (results.answer.estimate && !current().found) {
    waiting();
    delete results.halted.search;
    const end = await (jobs.get("search") ?? searchFor("goal")).ended;
    if (asked !== wanted.search() || !["done", "replaced"].includes(end)) return null;
  }
  return snapshot(current());
}
