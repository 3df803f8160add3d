// The panel's standard parts.
import { el, show, UNKNOWN } from "./dom.js";
import { icon } from "./icons.js";
import { station } from "./station.js";

export function panel(title, aside, ...children) {
  const id = title.toLowerCase().replaceAll(" ", "-");
  return el("section.panel", { id, "aria-labelledby": `${id}-title` },
    el("header", {}, el("h2", { id: `${id}-title` }, title), aside), children);
}

/** A button that changes the station, and so is dead for a viewer. */
export function control(label, click, attributes = {}) {
  return el("button", {
    "type": "button", click, "disabled": !station.operates, "data-control": true, ...attributes,
  }, label);
}

export function button(label, click, attributes = {}) {
  return el("button", { type: "button", click, ...attributes }, label);
}

export function field(label, attributes) {
  const input = el("input", { autocomplete: "off", disabled: !station.operates, ...attributes });
  return { input, node: el("label.field", {}, el("span.legend", {}, label), input) };
}

export function form(selector, submit, ...children) {
  return el(selector, { submit: (event) => {
    event.preventDefault();
    submit();
  } }, children);
}

export function submitButton(label) {
  return el("button", { "type": "submit", "disabled": !station.operates, "data-control": true }, label);
}

export function readout(label, selector = "div.readout") {
  const value = el("span.value", {}, UNKNOWN);
  return { node: el(selector, {}, el("span.legend", {}, label), value), set: (text) => show(value, text) };
}

/** Lights something: true, false, or undefined while that is not known. */
export function light(node, lit) {
  node.dataset.lit = lit === undefined ? "unknown" : lit;
  if (node.tagName === "BUTTON") {
    node.setAttribute("aria-pressed", lit === undefined ? "mixed" : lit);
  }
}

export function isLit(node) {
  return node.dataset.lit === "true";
}

/** A lamp with its meaning in words, since colour alone is lost in sunlight. */
export function lamp() {
  const node = el("span.lamp");
  return { node, set: (text, tone) => {
    show(node, text);
    node.dataset.tone = text === undefined || !tone ? "off" : tone;
  } };
}

/** A name over its lamp, with any buttons beside them. */
export function line(name, sign, ...actions) {
  return el("div.line", {}, el("span.name", {}, name), sign.node, actions);
}

function item({ tone, icon: picture, title, text, aside, to }) {
  return el("li", { "data-tone": tone }, el(to ? "a" : "div", { href: to && `#/${to}` }, icon(picture),
    el("p", {}, el("b", {}, title), text && el("span.detail", {}, text)), aside && el("span.aside", {}, aside)));
}

/** Lines with an icon each, which may lead to a view. An equal list is left alone, so that a tap is not lost. */
export function itemList() {
  const node = el("ul.items");
  let drawn;
  return { node, set: (items) => {
    if (JSON.stringify(items) !== drawn) {
      drawn = JSON.stringify(items);
      node.replaceChildren(...items.filter(Boolean).map(item));
    }
  } };
}
