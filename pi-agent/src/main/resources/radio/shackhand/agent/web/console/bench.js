// The simulated world outside the station: a handheld, and the path to a distant station.
import { send } from "./api.js";
import { PAD } from "./channels.js";
import { el, figure, show } from "./dom.js";
import { hear } from "./listen.js";
import { mishaps } from "./mishaps.js";
import { chosen } from "./modes.js";
import { button, control, light, panel } from "./parts.js";
import { has, on, station, stateOf, watch } from "./station.js";

const CQ = "CQ CQ CQ DE GB7PLX GB7PLX GB7PLX\nTHE QUICK BROWN FOX JUMPS OVER THE LAZY DOG 1234567890 K\n";
const GREETING = "Greetings from the packet network.";

function handheld() {
  const said = el("span.legend", { id: "handheld-said", role: "status" });
  let stop;
  let muted = false;
  const ended = (reason) => {
    stop = undefined;
    light(speaker, false);
    show(said, reason ? `Stopped: ${reason}.` : "");
  };
  // A browser plays sound only after a tap, so the first key switches the speaker on.
  const listen = () => {
    stop = stop || (muted ? undefined : hear("bench.handheld", (audible) => light(speaker, audible), ended));
  };
  const speaker = button("Speaker", () => {
    muted = Boolean(stop);
    (stop || listen)();
  }, { id: "handheld-speaker" });
  const press = (keys) => {
    listen();
    return send("bench/handheld", { keys });
  };
  light(speaker, false);
  on("event", (event) => event.type === "answered" && show(said, event.spoken || event.answer));
  return el("div.stack", {}, el("h3.legend", {}, "Handheld"), el("div.pad", { id: "handheld" },
    PAD.map((keys) => control(keys, () => press(keys), { "aria-label": `Send tone ${keys}` }))), speaker, said);
}

function slider(label, key, unit, range) {
  const value = el("span.value");
  const input = el("input", { type: "range", id: `path-${key}`, ...range });
  const draw = () => {
    const now = stateOf("bench/path")[key];
    input.value = now;
    show(value, figure(now, 0, unit));
  };
  input.addEventListener("input", () => show(value, figure(input.valueAsNumber, 0, unit)));
  input.addEventListener("change", async () => await send("bench/path", { [key]: input.value }) || draw());
  watch("bench/path", draw);
  return el("label.slider", {}, el("span.legend", {}, label), input, value);
}

function path() {
  const fadings = ["none", "good", "moderate", "poor"].map((fading) => {
    const node = control(fading, () => send("bench/path", { fading }));
    watch("bench/path", (now) => light(node, now.fading && now.fading === fading));
    return node;
  });
  // It sends in the mode that the modem is copying.
  const hearCq = () => {
    const { mode, settings: { listen, ...settings } = {} } = stateOf("modem/mode");
    const place = !chosen().fixed && { centre_hz: listen === "centre" ? stateOf("modem/centre").audio_hz : 1500 };
    const sender = chosen().framed && { from: "GB7PLX" };
    return send("bench/distant", { mode, ...mode !== "fec" && settings, ...place, ...sender, send: CQ });
  };
  const call = () => send("bench/distant", { call: stateOf("modem").selcal });
  return el("div.stack", {}, el("h3.legend", {}, "HF path in ARQ, and its fading"),
    slider("S/N", "snr_db", " dB", { min: -30, max: 60 }),
    slider("Range", "km", " km", { min: 0, max: 20000, step: 100 }),
    el("div.row.even.tabs", { "role": "group", "aria-label": "Fading" }, fadings),
    el("div.row.even", {},
      control("Hear a CQ", hearCq, { id: "hear-cq" }), control("Be called", call)));
}

function bbs() {
  return el("div.stack", {}, el("h3.legend", {}, "Packet BBS"),
    el("p.detail", {}, "N0BBS is in range of the packet link. Post mail at N0BBS, and it answers."),
    control("Be sent mail", () => send("bench/bbs", { send: GREETING }), { id: "bbs-mail" }));
}

export function bench() {
  return station.operates && has("bench/fault") && panel("Bench", el("span.legend", {}, "simulated"),
    el("div.pair", {}, has("bench/handheld") && handheld(),
      el("div.stack.spaced", {}, has("bench/path") && path(), has("bench/bbs") && bbs())),
    el("h3.legend", {}, "Faults"), mishaps());
}
