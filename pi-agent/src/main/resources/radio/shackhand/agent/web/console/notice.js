// One message at a time. A desk has room for it in the top bar, and a phone shows it above the tabs.
import { el } from "./dom.js";
import { icon } from "./icons.js";

const SHOWN_MS = 10000;
let timer;
let shownAtMs = 0;
let pressed;

export const notices = el("div.notices", { role: "alert", click: () => dismiss() });

/** Takes the notice away, unless it came after `ms` by the page's clock. */
export function dismiss(ms = Infinity) {
  if (shownAtMs <= ms) {
    notices.replaceChildren();
  }
}

/** Scrolls no further than it must, so a second tap finds either the same control or the notice. */
function uncover(node) {
  const box = node.getBoundingClientRect();
  const cover = notices.getBoundingClientRect();
  if (getComputedStyle(notices).position === "fixed" && box.bottom > cover.top && box.top < cover.bottom) {
    scrollBy(0, Math.ceil(box.bottom - cover.top));
  }
}

export function notice(text) {
  notices.replaceChildren(el("p", {}, text),
    el("button", { "type": "button", "aria-label": "Dismiss" }, icon("close")));
  shownAtMs = performance.now();
  clearTimeout(timer);
  timer = setTimeout(dismiss, SHOWN_MS);
  if (pressed) {
    uncover(pressed);
  }
}

addEventListener("keydown", ({ key }) => key === "Escape" && dismiss());
addEventListener("click", ({ target }) => {
  pressed = target.closest("main :is(button, input, select, textarea)");
}, true);
