// Has the control radio say something.
import { send } from "./api.js";
import { field, form, panel, submitButton } from "./parts.js";
import { station, takesCommands } from "./station.js";

export function speech() {
  if (!station.operates || !takesCommands("speech")) {
    return null;
  }
  const entry = field("Say", { id: "say", required: true });
  const say = () => send("speech", { say: entry.input.value }).then((taken) => taken && entry.input.form.reset());
  return panel("Speech", null, form("form.row", say, entry.node, submitButton("Transmit")));
}
