// The inhibit, the roof lock-out, the keypad's lock, the groups, the scenes and the flight recorder.
import { send } from "./api.js";
import { el, show } from "./dom.js";
import { control, isLit, lamp, light, line, panel } from "./parts.js";
import { secondTap } from "./slips.js";
import { has, named, station, watch } from "./station.js";

function latch(path, name, label, words, prefix) {
  const sign = lamp();
  // A double tap must not lift what its first tap has set.
  const press = () => isLit(lever) ? secondTap() || send(path, "OFF") : send(path, "ON");
  const lever = control(label, press, { id: prefix + path });
  const warning = el("p.detail.complaint", { id: `${prefix}${path}-warning`, role: "alert" });
  watch(path, (now) => {
    const fleeting = now.state === "ON" && now.by !== "switch" && !station.layout.has_data_folder;
    show(warning, fleeting ? "This will not outlast a restart. To keep it, set data in [station] to a folder." : "");
    light(lever, now.state && now.state === "ON");
    sign.set(now.state && words(now), now.state === "ON" && "warn");
  });
  return [line(name, sign, lever), warning];
}

function access() {
  const sign = lamp();
  const lock = control("Lock", () => send("access", "LOCK"), { id: "lock" });
  watch("access", ({ state, operator, slowed }) => {
    // With open access there is no lock. The button stays away while offline too, so that nothing moves.
    lock.hidden = state ? state === "open" : lock.hidden;
    sign.set(slowed ? `${state}, slowed` : operator ? `open to ${operator}` : state, (slowed || operator) && "warn");
  });
  return line("Keypad", sign, lock);
}

function recorder() {
  const sign = lamp();
  watch("recorder", ({ state, saved }) => sign.set(state === "recording" && saved > 0 ? `${saved} saved` : state));
  return line("Recorder", sign, control("Save", () => send("recorder", "SAVE"), { id: "save-recording" }));
}

function scene(name) {
  const path = `scene/${name}`;
  const sign = lamp();
  const run = control("Run", () => secondTap() || send(path, isLit(run) ? "STOP" : "RUN"),
    { "aria-label": `Run ${name}` });
  watch(path, ({ state, step }) => {
    light(run, state && state === "running");
    sign.set(step ? `step ${step}` : state, step && "warn");
  });
  return line(`Scene ${name}`, sign, run);
}

function group(name) {
  const path = `group/${name}`;
  const sign = lamp();
  const auto = control("Auto", () => send(path, "AUTO"), { "aria-label": `Let the frequency choose ${name}` });
  watch(path, ({ state, confirmed, by_hand: byHand }) => {
    auto.hidden = !byHand;
    sign.set(state && (confirmed ? state : `${state}, not confirmed`), (state === "OFF" || !confirmed) && "warn");
  });
  return line(`Group ${name}`, sign, auto);
}

/** `prefix` starts each id, since the menu shows them too. */
export function latches(prefix) {
  return [
    latch("inhibit", "Transmit", "Inhibit", ({ state }) => state === "ON" ? "inhibited" : "allowed", prefix),
    latch("lockout", "Roof", "Lock out", ({ by }) => by ? `by ${by}` : "no lock-out", prefix),
  ].flat();
}

export function interlocks() {
  return panel("Station", null,
    latches(""),
    has("access") && access(),
    has("recorder") && recorder(),
    named("group/").map(group),
    named("scene/").map(scene));
}
