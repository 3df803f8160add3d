// Guards against slips of the hand: the second tap of two, and a paste that is too long.
import { notice } from "./notice.js";

let tapped;
let repeated = false;

/** Whether the click being handled is the second of a double tap on one control. */
export const secondTap = () => repeated;

addEventListener("click", (event) => {
  const target = event.target.closest("button, a") || event.target;
  const quick = event.detail > 1 && tapped !== undefined;
  repeated = quick && target === tapped;
  // The first tap took its control away, so this one has landed on whatever lay beneath.
  if (quick && tapped.getClientRects().length === 0 && !target.matches("#all-off, #abort")) {
    event.preventDefault();
    event.stopPropagation();
  } else {
    tapped = target;
  }
}, true);

// A browser would drop the end of it without a word.
addEventListener("paste", (event) => {
  const { maxLength, value, selectionStart, selectionEnd } = event.target;
  if (maxLength > 0 && event.target.closest("main")) {
    const pasted = event.clipboardData.getData("text/plain").replaceAll("\r\n", "\n");
    const length = value.length - (selectionEnd - selectionStart) + pasted.trimEnd().length;
    if (length > maxLength) {
      event.preventDefault();
      notice(`Not pasted: that would make ${length} characters, and ${maxLength} fit here. Paste less at a time.`);
    }
  }
});
