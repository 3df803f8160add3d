// The scanner's switch and its channels.
import { send } from "./api.js";
import { el, show } from "./dom.js";
import { control, isLit, light } from "./parts.js";
import { secondTap } from "./slips.js";
import { station, watch } from "./station.js";

function stop({ number, centre_khz: khz }) {
  const node = control([el("small", {}, `Ch ${number}`), khz.toFixed(1)], () => send("scanner", { channel: number }));
  watch("scanner", ({ state, channel }) => light(node, state && channel === number));
  return node;
}

export function scanner() {
  const word = el("small");
  const scan = control([word, "Scan"], () => secondTap() || send("scanner", isLit(scan) ? "STOP" : "START"),
    { id: "scan" });
  watch("scanner", ({ state }) => {
    light(scan, state && state !== "stopped");
    show(word, state);
  });
  return el("div.stops", { role: "group", "aria-label": "Scanner" }, scan, station.layout.stops.map(stop));
}
