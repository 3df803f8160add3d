// The lamp panel, laid out as the handheld's pad.
import { send } from "./api.js";
import { el, show } from "./dom.js";
import { control, isLit, light, panel } from "./parts.js";
import { secondTap } from "./slips.js";
import { station, watch } from "./station.js";

export const PAD = [..."123A456B789C*0#D"];

function key(channel) {
  const path = `channel/${channel.name}`;
  const word = el("i", { "aria-hidden": "true" });
  const name = channel.name.replace(/[-_]/g, " ") + (channel.kept ? " (kept)" : "");
  // Never TOGGLE: a click must do what the lamp promised, even if someone else got there first.
  // A double tap on a lit key must not close its relay again.
  const press = () => isLit(node) ? send(path, "OFF") : (channel.momentary || !secondTap()) && send(path, "ON");
  const node = control([el("b", {}, channel.key), word, el("span", {}, name)], press,
    { class: channel.keys ? "key keys-radio" : "key", id: `channel-${channel.name}`,
      title: channel.name + (channel.kept ? ": all-off leaves it as it is" : "") });
  watch(path, ({ state, available, closed }) => {
    light(node, state && state === "ON");
    node.classList.toggle("lost", available === false);
    if (state === "ON") {
      show(word, available === false ? "may be on" : closed ? "ON" : "waiting");
    } else {
      show(word, available === false ? "lost" : state === "OFF" ? channel.momentary ? "pulse" : "" : state);
    }
  });
  return node;
}

export function channels() {
  const all = station.layout.channels;
  const placed = PAD.map((label) => all.find((channel) => channel.key === label));
  const pad = placed.some(Boolean)
    ? placed.map((channel, i) => channel ? key(channel) : el("div.key.blank", {}, el("b", {}, PAD[i])))
    : [];
  return all.length > 0 && panel("Channels", null,
    el("div.pad", {}, pad), el("div.pad.loose", {}, all.filter((channel) => !placed.includes(channel)).map(key)));
}
