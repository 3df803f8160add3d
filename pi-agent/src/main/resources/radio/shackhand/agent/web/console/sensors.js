// Each sensor's reading and alarm. A tap leads to its graph.
import { send } from "./api.js";
import { el, figure, show } from "./dom.js";
import { control, panel } from "./parts.js";
import { station, watch } from "./station.js";

function bare({ decimals, states }, value) {
  return states[value] || figure(value, decimals);
}

/** A value with its unit, or a switch's word. */
export function reading(meter, value) {
  return `${bare(meter, value)} ${meter.unit}`.trim();
}

function tile(meter) {
  const { name, unit } = meter;
  const path = `sensor/${name}`;
  const value = el("span.value");
  const reset = control("Reset alarm", () => send(path, "RESET"), { "aria-label": `Reset alarm of ${name}` });
  const node = el("div.meter", { id: `meter-${name}` },
    el("a", { href: `#/history/graphs/${name}`, title: `Graph of ${name}` },
      el("span.legend", {}, name), el("p", {}, value, el("span.unit", {}, unit))),
    reset);
  watch(path, (now) => {
    show(value, bare(meter, now.value));
    node.classList.toggle("alarm", Boolean(now.alarm));
  });
  return node;
}

export function sensors() {
  const { meters } = station.layout;
  return meters.length > 0 && panel("Sensors", null, el("div.meters", {}, meters.map(tile)));
}
