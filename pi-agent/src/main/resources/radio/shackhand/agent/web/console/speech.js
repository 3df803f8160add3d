// Has the control radio say something.
import { send } from "./api.js";
import { field, form, panel, submitButton } from "./parts.js";
import { station, takesCommands } from "./station.js";

export function speech() {
  if (!station.operates || !takesCommands("speech")) {
    return null;
  }
  const entry = field("Say", { id: "say", required: true });
  // The words stay in the field until the station has them, and a second press meanwhile would say them twice.
  const going = new Set();
  async function say() {
    const words = entry.input.value;
    if (!going.has(words)) {
      going.add(words);
      if (await send("speech", { say: words }) && entry.input.value === words) {
        entry.input.form.reset();
      }
      going.delete(words);
    }
  }
  return panel("Speech", null, form("form.row", say, entry.node, submitButton("Transmit")));
}
