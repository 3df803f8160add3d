// What the station is doing now, a line for each part.
import { el, figure, show, UNKNOWN } from "./dom.js";
import { panel } from "./parts.js";
import { has, named, station, stateOf, watch } from "./station.js";

function line(label, to, paths, words) {
  const value = el("span");
  watch(paths, (...states) => show(value, station.live ? words(...states) : UNKNOWN));
  return el("li", {}, el("a", { href: `#/${to}` }, el("span.detail", {}, label), value));
}

// A line breaks between its parts, and not within one.
const joined = (...parts) =>
  parts.filter(Boolean).map((part) => part.replaceAll(" ", "\u00A0")).join("\u00A0· ") || UNKNOWN;

function radio({ name }) {
  return line(`Radio ${name}`, "radio/radios", `radio/${name}`, ({ frequency_khz: khz, mode, ptt, power, inhibit }) =>
    joined(khz && `${khz} kHz`, mode,
      ptt === "ON" ? "on air" : power === "OFF" ? "switched off" : inhibit ? "may not transmit" : ptt && "not keyed"));
}

function channels() {
  const names = station.layout.channels.map(({ name }) => name);
  const doubted = (name) => stateOf(`channel/${name}`).available === false ? `${name} (in doubt)` : name;
  return names.length > 0 && line("Channels on", "control/channels", names.map((name) => `channel/${name}`), () =>
    names.filter((name) => stateOf(`channel/${name}`).state === "ON").map(doubted).join(", ") || "none");
}

function group(name) {
  return line(`Group ${name}`, "control/station", `group/${name}`, ({ state, confirmed }) =>
    joined(state, !confirmed && "not confirmed"));
}

function rotator() {
  const axes = Object.keys(station.layout.travel);
  return line("Rotator", "radio/rotator", "rotator", (now) =>
    joined(...axes.map((axis) => `${axis} ${figure(now[axis], 0, "°")}`), now.moving && "turning"));
}

function modem() {
  return line("Modem", "modem", ["modem", "scanner"], ({ state, mode, other }, scanner) =>
    joined(mode && mode.toUpperCase(), state, other, scanner.state === "scanning" && "scanning"));
}

export function glance() {
  const lines = [
    ...station.layout.radios.map(radio), has("modem") && modem(), ...named("group/").map(group),
    has("rotator") && rotator(), channels(),
  ].filter(Boolean);
  return lines.length > 0 && panel("Now", null, el("ul.glance", {}, lines));
}
