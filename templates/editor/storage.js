// Keeps the page's state in the browser. A tab writes only to a slot that it holds the lock on, so
// no tab overwrites another. A new tab takes over the newest slot whose tab has closed, or else
// starts from a copy of the newest of all.

const PREFIX = "lpda-cad slot ";
const RELOAD = 700; // ms to wait for this tab's last page to let go of its lock
let slot;

// Returns the state that was kept for the design of this name, if any was.
export async function restore(name) {
  const prefix = `${PREFIX}${JSON.stringify(name)} `;
  let source;
  try {
    const own = sessionStorage.getItem(prefix), kept = newestFirst(prefix);
    for (const key of own ? [own] : kept) {
      if (!slot && (await lock(key, own ? { signal: AbortSignal.timeout(RELOAD) } : { ifAvailable: true }))) slot = key;
    }
    source = slot ?? own ?? kept[0];
    if (!slot) await lock((slot = prefix + crypto.randomUUID()), {});
    sessionStorage.setItem(prefix, slot);
    return unpacked(localStorage.getItem(source));
  } catch {
    return null; // it is damaged, or the browser keeps nothing, which `keep` will report
  }
}

// Returns whether the state was kept. If room is short, the oldest steps of every slot give way,
// but never the design that a slot has in hand.
export function keep(state) {
  if (!slot) return false;
  if (written(slot, state)) return true;
  try {
    for (const key of newestFirst(PREFIX).reverse()) {
      if (key !== slot) written(key, shortened(unpacked(localStorage.getItem(key)), 0));
      if (written(slot, state)) return true;
    }
  } catch {
    return false;
  }
  return written(slot, shortened(state, 20));
}

function shortened(state, reach) {
  const first = Math.max(0, state.at - reach);
  return { ...state, steps: state.steps.slice(first, state.at + reach + 1), at: state.at - first };
}

// Resolves to whether it got the lock, which is then held until the page closes.
function lock(key, options) {
  return new Promise((got) => {
    const hold = (held) => {
      got(Boolean(held));
      return held && new Promise(() => {});
    };
    navigator.locks.request(key, options, hold).catch(() => got(false));
  });
}

function newestFirst(prefix) {
  const time = (key) => Number(/\d+/.exec(localStorage.getItem(key)));
  return Object.keys(localStorage).filter((key) => key.startsWith(prefix)).sort((a, b) => time(b) - time(a));
}

// Steps share most of their lines, so each line is written once and referred to by its number.
function written(key, state) {
  const numbers = new Map();
  const number = (line) => numbers.get(line) ?? numbers.set(line, numbers.size).size - 1;
  const packed = JSON.stringify(state, (name, value) => (name === "lines" ? value.map(number) : value));
  try {
    localStorage.setItem(key, JSON.stringify([state.time, [...numbers.keys()], packed]));
    return true;
  } catch {
    return false;
  }
}

function unpacked(text) {
  const [, lines, packed] = JSON.parse(text);
  return JSON.parse(packed, (name, value) => (name === "lines" ? value.map((n) => lines[n]) : value));
}
