// What is always in view: the transmitters, the faults, the link, and all-off.
import { send } from "./api.js";
import { el, show } from "./dom.js";
import { control } from "./parts.js";
import { on, station, stateOf, watch } from "./station.js";
import { headline } from "./views.js";

function annunciator(tag, attributes) {
  const word = el("strong");
  const detail = el("span");
  const node = el(`${tag}.annunciator`, attributes, word, detail);
  return { node, set: (tone, wordText, detailText) => {
    node.dataset.tone = tone;
    show(word, wordText);
    show(detail, detailText);
  } };
}

function air() {
  const { radios } = station.layout;
  const sign = annunciator("div", { id: "air", role: "status" });
  watch(["faults", "inhibit", ...radios.map((radio) => `radio/${radio.name}`)], (faults, inhibit) => {
    const keyed = radios.map((radio) => ({ name: radio.name, ...stateOf(`radio/${radio.name}`) }))
      .filter((radio) => radio.ptt === "ON");
    if (faults.count === undefined) {
      sign.set("unknown", "Unknown", "may be on air");
    } else if (keyed.length > 0) {
      const who = (radio) => radio.name + (radio.keyed_by ? `: ${radio.keyed_by}` : "");
      sign.set("air", "On air", keyed.map(who).join("; "));
    } else {
      sign.set("off", "Off air", inhibit.state === "ON" ? "inhibited" : "no radio keyed");
    }
    headline(keyed.length > 0 ? "ON AIR" : "");
  });
  return sign.node;
}

function trouble() {
  const sign = annunciator("summary", { "aria-live": "polite" });
  const list = el("ul");
  watch("faults", ({ count, faults = [] }) => {
    if (count > 0) {
      sign.set("warn", count === 1 ? "1 fault" : `${count} faults`, faults[0].message);
    } else if (count === 0) {
      sign.set("off", "No faults", "connected");
    } else {
      sign.set("unknown", "Offline", "connecting");
    }
    list.replaceChildren(...faults.map((fault) => el("li", {}, el("b", {}, fault.source), fault.message)));
  });
  on("lost", (reason) => {
    sign.set("warn", "Offline", `${reason}; trying again`);
    list.replaceChildren(el("li", {}, el("b", {}, "Offline"), `${reason}. Nothing is known meanwhile.`));
  });
  return el("details", { id: "faults" }, sign.node, list);
}

export function masthead() {
  const { callsign, name, channels } = station.layout;
  const kept = channels.filter((channel) => channel.kept).map((channel) => channel.name);
  const title = kept.length > 0 ? `All off, except the kept channels: ${kept.join(", ")}` : "All off";
  on("found", () => document.body.classList.add("live"));
  on("lost", () => document.body.classList.remove("live"));
  return el("header.masthead", {},
    control("All off", () => send("all-off", "OFF"), { id: "all-off", accesskey: "0", title }),
    el("h1", {}, callsign, el("span.legend", {}, name)),
    air(),
    trouble());
}
