// Tells a viewer why the controls do nothing.
import { el } from "./dom.js";
import { icon } from "./icons.js";
import { notice } from "./notice.js";
import { station } from "./station.js";

const DEAD = "[data-control], .field:has(:disabled), :disabled:not(button), [aria-readonly=true]";

export function viewOnly() {
  if (station.operates) {
    return null;
  }
  document.body.classList.add("viewer");
  // A disabled control gets no click, but it does get this.
  addEventListener("pointerup", ({ target }) => {
    if (target.closest(DEAD)) {
      notice(`Not sent: ${station.user} may only view. Log in as an operator to change anything.`);
    }
  });
  return el("p.view-only", {}, icon("eye"), "View only: an operator's login is needed to change anything.");
}
