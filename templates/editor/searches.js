// Runs a search, and shows its best so far as an offer. An offer outlives its search, an edit and
// a reload, and replaces the design only when the user takes it.

import { changedByTheServer, inTurn } from "./edits.js";
import { current, edit, fileName, open, posted, remember, settle, snapshot, state } from "./history.js";
import { essence, shown, withLabelsOf } from "./lines.js";
import { $, fill, fromTemplate, inSight, paragraph, tell, write } from "./page.js";
import { start } from "./server.js";

const AIMS = {
  goal: "a design that meets the goal",
  length: "the shortest",
  gain: "the most gain",
  "least-change": "the least change that meets the goal",
};
const cards = new WeakMap(); // by offer

for (const offer of state.offers) offer.end ??= "interrupted"; // by a reload

// Returns the job, whose `asked` is the essence of the design that it searches for.
export function search(aim) {
  const from = snapshot(current()), asked = essence(from.lines), offer = { aim, from };
  const job = start("search", "search", JSON.stringify({ design: posted(from), aim }), ({ best, progress }) => {
    if (progress?.endsWith(".")) offer.tried = progress;
    if (!best) return;
    offer.best = best;
    dismiss((other) => aim === "goal" && other !== offer && isOvertaken(other, asked));
  });
  dismiss((other) => other.end && !other.best);
  state.offers = [offer, ...state.offers];
  job.ended.then((end) => {
    Object.assign(offer, { end, errors: job.errors?.map((error) => error.message) });
    if (aim === "goal" && end === "done") {
      dismiss((other) => other === offer);
      const words = offer.best.met ? "The search has ended, and found this design." : `${noneFound(offer)} This is the nearest.`;
      settle(asked, { lines: offer.best.lines, note: paragraph(words).outerHTML + offer.best.warnings });
    } else if (aim === "goal" && !offer.best && end !== "stopped") {
      dismiss((other) => other === offer); // another search follows, or its error is by its field
    } else if (aim !== "goal" && !inSight($("offers"))) {
      tell(heading(offer));
    }
    remember();
  });
  return Object.assign(job, { asked, aim });
}

// Typing a goal starts a search at each pause, and only the latest of those is worth an offer.
function isOvertaken({ aim, end, from }, asked) {
  return aim === "goal" && (end !== "stopped" || essence(from.lines) === asked);
}

function dismiss(unwanted) {
  state.offers = state.offers.filter((offer) => !unwanted(offer));
  remember();
}

const noneFound = ({ aim }) => `None found: the search ${aim === "goal" ? "" : `for ${AIMS[aim]} `}has ended, and no design meets the goal.`;

function named(step) {
  const goal = ["band", "gain"].map((key) => shown(step.lines, `goal.${key}`).trim()).filter(Boolean);
  return [`“${shown(step.lines, "name") || fileName(step)}”`, ...goal].join(", ");
}

function heading(offer) {
  const { aim, end, best } = offer, what = `The search for ${AIMS[aim]}`;
  if (!end) return `Searching for ${AIMS[aim]}. ${best ? "This is its best so far." : "It has no design yet."}`;
  if (end === "failed") return `${what} could not be finished.`;
  if (end === "done") return best.met ? `${what} has ended, and found this design.` : `${noneFound(offer)} This is the nearest.`;
  const how = `${what} was ${end === "stopped" ? "stopped" : "interrupted"}`;
  return best ? `${how}, so this result is partial: a better one may exist.` : `${how} before it had found any design.`;
}

// Takes an offer's design as a step, with any changes to its goal. It keeps the names in the form,
// if it is of the design there. Returns whether it was taken.
async function use(offer, changes) {
  const taken = changes ? await changedByTheServer(changes, { lines: offer.best.lines, file: offer.from.file }) : offer.best;
  if (!taken) return false;
  const label = `the search for ${AIMS[offer.aim]}`, { lines } = current();
  const note = paragraph(offer.end === "done" ? `This design is from ${label}.` : `This design is a partial result of ${label}.`).outerHTML;
  if (essence(lines) === essence(offer.from.lines)) edit(withLabelsOf(lines, taken.lines), label, { note });
  else open({ name: fileName(offer.from), lines: taken.lines }, label, note);
  return true;
}

function newCard(offer) {
  const card = Object.assign(fromTemplate("offer"), { offer });
  const close = () => {
    $("shortest").focus({ preventScroll: true });
    dismiss((other) => other === offer);
    showOffers();
  };
  const take = (changes) => inTurn(() => use(offer, changes)).then((taken) => taken && close());
  card.querySelector(".use").onclick = () => take();
  card.querySelector(".advice").onclick = ({ target }) => target.dataset.changes && take(JSON.parse(target.dataset.changes));
  card.querySelector(".dismiss").onclick = close;
  cards.set(offer, card);
  return card;
}

export function showOffers() {
  const wanted = state.offers.map((offer) => cards.get(offer) ?? newCard(offer)), now = essence(current().lines);
  for (const card of [...$("offers").children]) if (!wanted.includes(card)) card.remove();
  $("offers").prepend(...wanted.filter((card) => !card.isConnected));
  for (const card of wanted) {
    const { offer } = card, { best, end } = offer, part = (name) => card.querySelector(`.${name}`);
    const earlier = essence(offer.from.lines) !== now;
    write(part("heading"), heading(offer));
    write(part("tried"), end === "done" ? "" : offer.errors?.join("\n") ?? (offer.tried ? `Its last try: ${offer.tried}` : ""));
    fill(part("best"), best?.html ?? "");
    fill(part("advice"), best?.warnings ?? "");
    write(part("whose"), earlier ? `This is for an earlier design: ${named(offer.from)}.` : "");
    card.classList.toggle("earlier", earlier);
    part("since").hidden = !earlier || !best;
    part("use").classList.toggle("main", !earlier);
    part("use").hidden = !best;
    write(part("use"), best?.met === false ? "Use it anyway" : "Use this design");
    part("dismiss").hidden = !end;
  }
}
