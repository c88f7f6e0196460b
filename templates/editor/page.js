// Small things that every part of the page uses.

export const $ = (id) => document.getElementById(id);
export const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
export const fromTemplate = (id) => $(id).content.firstElementChild.cloneNode(true);
export const paragraph = (textContent) => make("p", { textContent });

// The HTML is the server's, which has escaped whatever the user wrote. Leaving the same HTML in
// place keeps its focus.
export function fill(element, html) {
  if (element.filled !== html) element.innerHTML = element.filled = html;
}

export function write(element, words) {
  if (element.textContent !== words) element.textContent = words;
}

// Writes errors at their place, with a button for each change that is known to cure one.
export function writeErrors(place, errors) {
  const cure = ({ button, changes }) => {
    const made = make("button", { type: "button", textContent: button });
    made.dataset.changes = changes;
    return made.outerHTML;
  };
  fill(place, errors.map(({ message, cures = [] }) => paragraph(message).outerHTML + cures.map(cure).join("")).join(""));
  place.hidden = !errors.length;
}

// Unlike a disabled button, one that is off keeps the focus.
export function enable(id, on) {
  $(id).setAttribute("aria-disabled", !on);
}

export function onPress(id, act) {
  $(id).addEventListener("click", (event) => $(id).getAttribute("aria-disabled") !== "true" && act(event));
}

export function inSight(element) {
  const { top, bottom } = element.getBoundingClientRect();
  return top >= $("bar").getBoundingClientRect().bottom && bottom <= innerHeight;
}

// Shows a message that stays in sight until it is closed or the design changes.
export function tell(words, bad = false) {
  write($("message-words"), words);
  $("message").hidden = !words;
  $("message").classList.toggle("bad", bad);
}

export function bytes(base64) {
  const letters = atob(base64), made = new Uint8Array(letters.length);
  for (let n = 0; n < made.length; n++) made[n] = letters.charCodeAt(n);
  return made;
}
