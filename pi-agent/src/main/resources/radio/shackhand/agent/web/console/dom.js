// Makes elements. Strings only ever become text nodes, so nothing from the air can become markup.

export const UNKNOWN = "–";

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      node.addEventListener(name, value);
    } else if (value !== false && value !== undefined) {
      node.setAttribute(name, value === true ? "" : value);
    }
  }
  node.append(...children.flat(2).filter(Boolean));
  return node;
}

/** `selector` is a tag with any classes, such as "p.row.wide". An attribute that is a function is a listener. */
export function el(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  return fill(document.createElement(tag), { class: classes.join(" ") || false, ...attributes }, children);
}

export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** Leaves equal text alone, so that a screen reader does not repeat it. */
export function show(node, text) {
  const shown = text === undefined ? UNKNOWN : String(text);
  if (node.textContent !== shown) {
    node.textContent = shown;
  }
}

export function figure(value, decimals = 0, unit = "") {
  return value === undefined ? UNKNOWN : value.toFixed(decimals).replace(/^-(?=[0.]*$)/, "").replace("-", "−") + unit;
}

export function plural(count, one, many = `${one}s`) {
  return `${count} ${count === 1 ? one : many}`;
}
