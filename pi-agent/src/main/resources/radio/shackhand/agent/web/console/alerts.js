// Whether each alert is getting through, and a way to try it.
import { send } from "./api.js";
import { moment } from "./dates.js";
import { control, lamp, line, panel } from "./parts.js";
import { named, station, takesCommands, watch } from "./station.js";

function alert(name) {
  const path = `alert/${name}`;
  const sign = lamp();
  watch(path, ({ state, reason, waiting, last_sent: lastSent }) => {
    const words = [reason ? `${state}: ${reason}` : state, waiting > 0 && `${waiting} waiting`,
      lastSent && `last sent ${moment(lastSent)}`];
    sign.set(state && words.filter(Boolean).join(" · "), reason ? "warn" : state === "ok" && "good");
  });
  const test = () => send(path, { message: `A test from the console of ${station.layout.callsign}` });
  return line(name, sign, takesCommands(path) && control("Test", test, { "aria-label": `Test the alert ${name}` }));
}

export function alerts() {
  const names = named("alert/");
  return names.length > 0 && panel("Alerts", null, names.map(alert));
}
