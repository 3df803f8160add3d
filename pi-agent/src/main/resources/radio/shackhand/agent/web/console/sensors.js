// Each sensor's reading and alarm.
import { send } from "./api.js";
import { el, show } from "./dom.js";
import { control, panel } from "./parts.js";
import { named, station, watch } from "./station.js";

function meter(name) {
  const path = `sensor/${name}`;
  const { decimals, states } = station.layout.meters.find((each) => each.name === name);
  const value = el("span.value");
  const units = el("span.unit");
  const reset = control("Alarm", () => send(path, "RESET"), { "aria-label": `${name} is in alarm: reset it` });
  const node = el("div.meter", {}, el("span.legend", {}, name), el("p", {}, value, units), reset);
  watch(path, (now) => {
    show(value, now.value === undefined ? undefined : states[now.value] || now.value.toFixed(decimals));
    show(units, now.unit || "");
    node.classList.toggle("alarm", Boolean(now.alarm));
  });
  return node;
}

export function sensors() {
  const names = named("sensor/");
  return names.length > 0 && panel("Sensors", null, el("div.meters", {}, names.map(meter)));
}
