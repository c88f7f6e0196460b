// Pages through the sheets as they arrive.

import { $ } from "./page.js";

const PAN = 120; // pixels for each press of an arrow key
let sheets = [];
let shown = 0;

export function openSheets() {
  for (const sheet of sheets) URL.revokeObjectURL(sheet.url);
  sheets = [];
  shown = 0;
  show();
  $("sheets").showModal();
}

export function addSheet(sheet) {
  sheets.push({ ...sheet, url: URL.createObjectURL(new Blob([sheet.svg], { type: "image/svg+xml" })) });
  show();
}

export function sheetsProgress(words) {
  if (!sheets.length) $("sheet-name").textContent = `${words}…`;
}

function show(step = 0) {
  shown = Math.max(0, Math.min(sheets.length - 1, shown + step));
  const sheet = sheets[shown];
  $("sheet").hidden = !sheet;
  if (!sheet) return sheetsProgress("Starting");
  if ($("sheet").src !== sheet.url) Object.assign($("sheet"), { src: sheet.url, alt: sheet.name });
  $("sheet-name").textContent = `Sheet ${shown + 1} of ${sheet.count}: ${sheet.name}`;
}

$("previous").onclick = () => show(-1);
$("next").onclick = () => show(1);
$("zoom").onclick = () => $("zoom").setAttribute("aria-pressed", $("sheet").classList.toggle("large"));

// The arrow keys move an enlarged sheet. At its side, or if it is not enlarged, they turn the page.
$("sheets").addEventListener("keydown", (event) => {
  const [across, down] = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key] ?? [];
  if (across === undefined) return;
  event.preventDefault();
  const paper = $("paper"), before = paper.scrollLeft, page = shown;
  paper.scrollBy(across * PAN, down * PAN);
  if (!across || paper.scrollLeft !== before) return;
  show(across);
  if (shown !== page) paper.scrollLeft = across > 0 ? 0 : paper.scrollWidth;
});
