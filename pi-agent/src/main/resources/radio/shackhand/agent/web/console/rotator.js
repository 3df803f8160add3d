// Where the antenna points, and where to send it.
import { send } from "./api.js";
import { compass, elevationArc } from "./dials.js";
import { el, figure, show } from "./dom.js";
import { keep } from "./kept.js";
import { control, field, form, lamp, panel, readout, submitButton } from "./parts.js";
import { has, station, watch } from "./station.js";
import { typedDegrees } from "./typed.js";

const JOG_SECONDS = 2;
const AXES = {
  azimuth: { title: "Azimuth", draw: compass, jogs: { left: "◀", right: "▶" } },
  elevation: { title: "Elevation", draw: elevationArc, jogs: { down: "▼", up: "▲" } },
};

// However often a finger presses, the station must not take it for a tracking program.
const order = (command) => send("rotator", { ...command, by: "a person" });

function axis(name) {
  const { title, draw, jogs } = AXES[name];
  const entry = field(`${title} to`, { inputmode: "decimal", id: name });
  const save = keep(entry.input, name);
  // A touch only proposes, since a stray one must not turn a mast.
  const dial = draw(station.layout.travel[name], (degrees) => {
    entry.input.value = station.operates ? degrees : "";
    save();
  });
  const angle = readout(title, "div.readout.large");
  watch("rotator", (now) => {
    dial.set(now[name], now[`target_${name}`]);
    angle.set(figure(now[name], 0, "°"));
  });
  const buttons = Object.entries(jogs).map(([move, arrow]) =>
    control(`${arrow}\uFE0E`, () => order({ move, seconds: JOG_SECONDS }), { "aria-label": `Jog ${move}` }));
  return { name, entry, node: el("div.axis", {}, dial.node, angle.node, el("div.row.even", {}, buttons)) };
}

function trackers() {
  const sign = lamp();
  watch("trackers", ({ held, reason }) => {
    sign.set(held ? `${held} held off: ${reason}` : held === "" ? "none held off" : undefined, held && "warn");
  });
  return el("div.line", { id: "trackers" }, el("span.name", {}, "Trackers"), sign.node,
    control("Let in", () => order({ action: "RESUME" }), { "aria-label": "Let in tracking programs" }));
}

export function rotator() {
  if (!has("rotator")) {
    return null;
  }
  const axes = Object.keys(AXES).filter((name) => name in station.layout.travel).map(axis);
  const sign = lamp();
  watch("rotator", ({ moving, in_doubt }) => {
    const word = in_doubt ? "may be turning" : moving ? "turning" : "at rest";
    sign.set(moving === undefined ? undefined : word, moving && "warn");
  });
  const complaint = el("p.detail.complaint", { role: "alert" });
  const go = () => {
    const given = axes.filter(({ entry }) => entry.input.value.trim());
    try {
      show(complaint, given.length > 0 ? "" : "Type an angle or touch a dial, and then press Go.");
      if (given.length > 0) {
        order(Object.fromEntries(given.map(({ name, entry }) => [name, typedDegrees(entry.input.value)])));
      }
    } catch (error) {
      show(complaint, error.message);
    }
  };
  return panel("Rotator", sign.node,
    el("div.axes", {}, axes.map(({ node }) => node)),
    el("div.row.even", {}, ["Stop", "Park"].map((word) =>
      control(word, () => order({ action: word.toUpperCase() }), { id: `rotator-${word.toLowerCase()}` }))),
    form("form.row", go, axes.map(({ entry }) => entry.node), submitButton("Go")), complaint,
    trackers());
}
