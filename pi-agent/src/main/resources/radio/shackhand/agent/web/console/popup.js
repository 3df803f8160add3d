// A sheet that drops from the top bar.
import { el } from "./dom.js";

/** Esc closes it, and so does a touch or the focus going anywhere else, or a link within it. */
export function popup(id, summary, ...children) {
  const node = el("details.popup", { id }, summary, el("div.sheet", {}, children));
  const close = () => {
    node.open = false;
  };
  for (const kind of ["pointerdown", "focusin"]) {
    addEventListener(kind, ({ target }) => node.contains(target) || close());
  }
  node.addEventListener("click", ({ target }) => target.closest("a") && close());
  addEventListener("hashchange", close);
  addEventListener("keydown", ({ key }) => {
    if (key === "Escape" && node.open) {
      close();
      summary.focus();
    }
  });
  return node;
}
