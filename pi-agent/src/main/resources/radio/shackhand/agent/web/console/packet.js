// The packet gateway's links.
import { el, show } from "./dom.js";
import { lamp, line, panel } from "./parts.js";
import { named, watch } from "./station.js";

function link(name) {
  const sign = lamp();
  const detail = el("p.detail");
  watch(`packet/${name}`, ({ state, reason, contacts }) => {
    sign.set(state, state === "ready" ? "good" : "warn");
    show(detail, state && (reason || (contacts.length > 0 ? `with ${contacts.join(", ")}` : "nobody connected")));
  });
  return el("div", {}, line(name, sign), detail);
}

export function packet() {
  const names = named("packet/");
  return names.length > 0 && panel("Packet", null, names.map(link));
}
