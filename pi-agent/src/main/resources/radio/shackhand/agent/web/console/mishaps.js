// Switches that break the bench and mend it. They are rockers, since the bench does not say what is broken.
import { send } from "./api.js";
import { el } from "./dom.js";
import { notice } from "./notice.js";
import { control, field, form, submitButton } from "./parts.js";
import { has, named, station } from "./station.js";
import { typedNumber } from "./typed.js";

function choice(label, options) {
  return el("select", { "aria-label": label }, options.map((value) => el("option", { value }, `${label} ${value}`)));
}

function rocker(subject, words, order) {
  return el("div.rocker", {}, subject, el("div.row.even.tabs", {},
    words.map((word) => control(word, () => order(word.toLowerCase()), { id: `bench-${word.toLowerCase()}` }))));
}

function chosen(path, label, key, options, words) {
  const select = choice(label, options);
  const order = (fault) => send(path, { fault, [key]: select.value });
  return has(path) && options.length > 0 && rocker(select, words, order);
}

function sensor() {
  const select = choice("Sensor", named("sensor/"));
  const entry = field("Value", { required: true });
  function give() {
    const { name, unit, states } = station.layout.meters.find((meter) => meter.name === select.value);
    const state = states.indexOf(entry.input.value.trim());
    try {
      send("bench/sensor", { sensor: name, value: state < 0 ? typedNumber(entry.input.value, unit) : state });
    } catch (error) {
      notice(error.message);
    }
  }
  return form("form.rocker", give, select, el("div.row", {}, entry.node, submitButton("Set")));
}

export function mishaps() {
  const { simulated, ports, travel } = station.layout;
  const names = (devices) => devices.map((device) => device.name);
  const fixed = (name) => el("span.name", {}, name);
  return el("div.pair", {},
    chosen("bench/fault", "Device", "device", names(simulated), ["Unplug", "Plug", "Reset"]),
    chosen("bench/fault", "Radio", "device", names(simulated.filter(({ type }) => type === "RIGCTLD")),
      ["Deafen", "Undeafen"]),
    chosen("bench/fault", "TNC", "port", ports, ["Stick", "Unstick"]),
    chosen("bench/rotator", "Rotor", "axis", Object.keys(travel), ["Jam", "Free"]),
    chosen("bench/rotator", "Wire of", "axis", Object.keys(travel), ["Break", "Mend"]),
    has("synthesizer") && rocker(fixed("Synthesizer"), ["Unlock", "Relock"], (fault) => send("bench/fault", { fault })),
    has("bench/lockout") && rocker(fixed("Roof switch"), ["On", "Off"], (word) => send("bench/lockout", word)),
    has("bench/sensor") && sensor());
}
