// What is always in view: the transmitters, the faults, the link, all-off, and the menu.
import { send } from "./api.js";
import { el, plural, show } from "./dom.js";
import { menu } from "./menu.js";
import { notices } from "./notice.js";
import { control } from "./parts.js";
import { popup } from "./popup.js";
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
  const paths = ["faults", "inhibit", "lockout", ...radios.map((radio) => `radio/${radio.name}`)];
  watch(paths, (faults, inhibit, lockout) => {
    const keyed = radios.map((radio) => ({ name: radio.name, ...stateOf(`radio/${radio.name}`) }))
      .filter((radio) => radio.ptt === "ON");
    const bars = [lockout.state === "ON" && "locked out", inhibit.state === "ON" && "inhibited"].filter(Boolean);
    if (faults.count === undefined) {
      sign.set("unknown", "Unknown", "may be on air");
      headline("Offline");
    } else if (keyed.length > 0) {
      const who = (radio) => radio.name + (radio.keyed_by ? `: ${radio.keyed_by}` : "");
      sign.set("air", "On air", keyed.map(who).join("; "));
      headline("ON AIR");
    } else {
      sign.set(bars.length > 0 ? "warn" : "off", "Off air", bars.join(", ") || "none keyed");
      headline(faults.count > 0 ? plural(faults.count, "fault") : "");
    }
  });
  return sign.node;
}

function trouble() {
  const sign = annunciator("summary", { "aria-live": "polite" });
  const list = el("ul");
  const item = (title, text) => el("li", {}, el("b", {}, title), text);
  watch("faults", ({ count, faults = [] }) => {
    if (count > 0) {
      sign.set("warn", plural(count, "fault"), faults[0].message);
    } else if (count === 0) {
      sign.set("off", "No faults", "connected");
    } else {
      sign.set("unknown", "Offline", "connecting");
    }
    list.replaceChildren(...faults.map((fault) => item(fault.source, fault.message)));
    if (count === 0) {
      list.append(el("li", {}, "No fault is open."));
    }
  });
  on("lost", (reason) => {
    sign.set("warn", "Offline", `${reason}; trying again`);
    list.replaceChildren(item("Offline", `${reason}. Nothing is known meanwhile.`));
  });
  const node = popup("faults", sign.node, list);
  // A long list scrolls, which a keyboard must be able to do.
  list.tabIndex = 0;
  return node;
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
    air(), trouble(), notices, menu());
}
