// Lets the 3D view fill the window, and says so if the browser cannot draw it.

import { $, onPress, write } from "./page.js";

const view = $("model-view"), frame = $("model");

function fillWindow(full) {
  view.classList.toggle("full", full);
  write($("fill"), full ? "Back to the page" : "Fill the window");
}

function onKey(event) {
  if (event.key !== "Escape" || !view.classList.contains("full")) return;
  fillWindow(false);
  $("fill").focus();
}

onPress("fill", () => fillWindow(!view.classList.contains("full")));
addEventListener("keydown", onKey);
frame.contentWindow.addEventListener("keydown", onKey);
frame.addEventListener("load", () => frame.contentWindow.addEventListener("keydown", onKey));

const webGL = document.createElement("canvas").getContext("webgl2");
webGL?.getExtension("WEBGL_lose_context")?.loseContext();
$("fill").hidden = !webGL;
if (!webGL) write($("model-help"), "This browser has no WebGL, so it cannot draw the antenna in 3D.");
