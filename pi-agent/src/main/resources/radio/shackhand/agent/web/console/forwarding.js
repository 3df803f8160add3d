// The partners and their queues, and the stations heard.
import { send } from "./api.js";
import { moment } from "./dates.js";
import { el, show } from "./dom.js";
import { notice } from "./notice.js";
import { control, lamp, line, panel } from "./parts.js";
import { has, on, watch } from "./station.js";

function partner(callsign) {
  const queue = lamp();
  const result = el("p.detail");
  watch("mailbox", ({ partners = [] }) => {
    const now = partners.find((each) => each.callsign === callsign);
    queue.set(now && `${now.queued} queued`, now && now.queued > 0 && (now.failures > 0 ? "warn" : "good"));
    show(result, now && (now.last_attempt ? `${moment(now.last_attempt)} ${now.last_result}` : "never called"));
  });
  const call = control("Forward", () => send("mailbox", { forward: callsign }),
    { "aria-label": `Forward to ${callsign} now` });
  return el("div", {}, line(callsign, queue, call), result);
}

export function forwarding() {
  if (!has("mailbox")) {
    return null;
  }
  const sign = lamp();
  const queues = el("div.stack");
  const stations = el("ul.heard", { "tabindex": 0, "aria-label": "Stations heard" });
  const known = new Set();
  watch("forwarder", (now) => sign.set(now.partner ? `${now.state} ${now.partner}` : now.state, now.partner && "good"));
  watch("mailbox", ({ available, partners = [], heard = [] }) => {
    for (const { callsign } of partners.filter((each) => !known.has(each.callsign))) {
      known.add(callsign);
      queues.append(partner(callsign));
    }
    stations.replaceChildren(...heard.map(({ callsign, last, contacts }) =>
      el("li", {}, el("b", {}, callsign), el("span", {}, moment(last)), el("span", {}, `${contacts}×`))));
    if (available && heard.length === 0) {
      stations.append(el("li.empty", {}, "Nobody yet."));
    }
  });
  on("event", (event) => {
    if (event.type === "forward-put-off") {
      notice(`The call to ${event.partner} is put off: ${event.reason}.`);
    }
  });
  return panel("Forwarding", has("forwarder") && sign.node, queues, el("h3.legend", {}, "Stations heard"), stations);
}
