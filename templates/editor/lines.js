// Edits a design file, which is held as the lines that lpda_cad/editor/lines.py splits it into.
// Each function returns new lines and leaves the old ones whole, since the history shares them.

export const ELEMENTS = "array.elements";
const NUMBER = /^-?(0|[1-9]\d{0,8})(\.\d{1,9})?$/;

export const textOf = (lines) => lines.map((line) => line.text).join("");
export const shown = (lines, key) => lines.find((line) => line.key === key && !line.header)?.shown ?? "";

// A label changes what the files say, and not the antenna.
export const isLabel = (key) => key === "name" || key.startsWith("drawing.");

// Two files with the same essence give the same antenna.
export function essence(lines) {
  const matters = (line) => !isLabel(`${line.key}${line.header ? "." : ""}`) && !/^\s*(#|$)/.test(line.text);
  return textOf(lines.filter(matters));
}

export function withLabelsOf(other, lines) {
  for (const { key } of [...other, ...lines]) {
    if (isLabel(key) && shown(other, key) !== shown(lines, key)) lines = withValue(lines, key, shown(other, key));
  }
  return lines;
}

export function withValue(lines, key, typed, isList = false) {
  const text = typed.trim();
  let value = quoted(text);
  if (isList) value = `[${text.split(/ *(?:;|, ) */).filter(Boolean).map(quoted).join(", ")}]`;
  else if (NUMBER.test(text) && !isLabel(key)) value = text;
  return assigned(lines, key, text && value, { shown: typed });
}

// The rows of the table of elements, or nothing if the file has them worked out by a method.
export function rowsOf(lines) {
  if (shown(lines, "array.method").trim().toLowerCase() !== "table") return null;
  return lines.find((line) => line.key === ELEMENTS)?.rows ?? [];
}

export function withRows(lines, rows) {
  const written = rows.map((row) => `    ${inBraces(row)},${row["#"] ? `  ${row["#"]}` : ""}\n`);
  return assigned(lines, ELEMENTS, rows.length ? `[\n${written.join("")}]` : "", { rows });
}

// Removes a key with all that is under it, or else the last line that has this text.
export function without(lines, { key, text }) {
  if (key) return lines.filter((line) => !`${line.key}.`.startsWith(`${key}.`));
  const at = lines.findLastIndex((line) => line.text === text);
  return lines.filter((_, n) => n !== at);
}

// TOML takes JSON's strings, but for the two kinds of character that are replaced here.
const quoted = (text) => JSON.stringify(text.replace(/[\x7f\p{Surrogate}]/gu, " "));

function inBraces(cells) {
  const pairs = [];
  for (const [name, cell = ""] of Object.entries(cells)) {
    if (name === "#" || !cell.trim()) continue;
    if (name === "diameter" && cell.includes(" to ")) {
      const tubes = cell.split("+").map((tube) => tube.split(" to "));
      pairs.push(`tubes = [${tubes.map(([diameter, end]) => inBraces({ diameter, end })).join(", ")}]`);
    } else {
      pairs.push(`${/^[\w-]+$/.test(name) ? name : quoted(name)} = ${quoted(cell.trim())}`);
    }
  }
  return `{ ${pairs.join(", ")} }`;
}

// A line with no value stays as an empty text, so that typing one again brings back its comment.
function assigned(lines, key, value, extra) {
  const old = lines.find((line) => line.key === key && line.lead);
  const others = without(lines, { key });
  const [at, lead, before = []] = old ? [lines.indexOf(old), old.lead] : placeFor(others, key);
  const remark = old?.remark ?? "";
  const line = { key, lead, remark, text: value && `${lead}${value}${remark}\n`, ...extra };
  return [...others.slice(0, at), ...before, line, ...others.slice(at)];
}

// Returns where a new key goes, the text before its value, and any lines that must come first.
function placeFor(lines, key) {
  const [table, name] = key.includes(".") ? key.split(".") : ["", key];
  const header = table ? lines.findIndex((line) => line.header && line.key === table) : -1;
  const next = lines.findIndex((line, n) => n > header && line.header);
  const block = lines.slice(0, next < 0 ? lines.length : next);
  const last = block.findLastIndex((line) => line.key);
  if (header >= 0 || !table) return [last + 1, `${name} = `];
  if (block.some((line) => line.key.startsWith(`${table}.`))) return [last + 1, `${key} = `];
  return [lines.length, `${name} = `, [{ key: "", text: "\n" }, { key: table, text: `[${table}]\n`, header: true }]];
}
