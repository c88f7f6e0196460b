// Works out the status line from the state of the page, so that it cannot outlive what it says.

import { $, enable, write } from "./page.js";
import { haltOf, isFresh, results, wanted } from "./results.js";
import { jobs, link } from "./server.js";

const DOING = { search: "Searching", simulation: "", package: "Building the package", sheets: "Drawing the sheets" };
const LOST = "The editor's program is not answering. Run lpda-cad serve again. Your edits are kept, and Save still works.";

export const running = () => Object.keys(DOING).filter((name) => jobs.has(name));

// Returns the line's words, and the name of what its button does.
export function standing() {
  if (link.lost) return [LOST, "Try again"];
  const work = running().map((name) => [DOING[name], jobs.get(name).progress.replace(/\.$/, "")].filter(Boolean).join(". ") || "Simulating");
  const stop = work.length ? "Stop" : "", { answer } = results;
  if (!isFresh("answer")) return ["Updating…", stop];
  if (!answer.sound) return ["Mend what is marked in red.", stop];
  if (work.length) return [work.join(" · "), stop];
  const halt = (answer.estimate && haltOf("search")) || haltOf("simulation");
  if (halt?.end === "stopped") {
    return [`Stopped. ${answer.estimate ? "The antenna is only a first estimate." : "The simulation is not finished."}`, "Start again"];
  }
  if (halt) return ["It could not be finished. See what is marked in red.", "Start again"];
  return [results.of.simulation === wanted.curves() && !answer.estimate ? "Up to date." : "Updating…", ""];
}

export function showStatus() {
  const [words, action] = standing();
  write($("stage"), words);
  write($("stop"), action || "Stop");
  enable("stop", Boolean(action));
  $("working").hidden = !running().length;
  $("status").classList.toggle("bad", link.lost);
  $("show-error").hidden = link.lost || !firstError();
}

export const firstError = () => document.querySelector(":is(#form, main) .error:not([hidden], :empty)");
