// Is all well? Whatever is wrong, barred or waiting, each with a way to the panel that deals with it.
import { el, plural, show } from "./dom.js";
import { icon } from "./icons.js";
import { itemList } from "./parts.js";
import { named, on, station, stateOf, watch } from "./station.js";

const LOCKERS = { switch: "the roof switch", handheld: "the handheld" };

const each = (prefix) => named(prefix).map((name) => [name, stateOf(prefix + name)]);
const concern = (title, text, to) => ({ tone: "warn", icon: "warning", title, text, to });

function bars() {
  const { state, by } = stateOf("lockout");
  const bar = (title, text) => ({ tone: "warn", icon: "lock", title, text, to: "control/station" });
  return [
    state === "ON" && bar("Locked out", `Set by ${LOCKERS[by] || "a command"}. Someone may be at the antennas.`),
    stateOf("inhibit").state === "ON" && bar("Transmit inhibited", "No radio will be keyed."),
  ].filter(Boolean);
}

/** What is no fault, but will not go on until a person acts. */
function holds() {
  const { held } = stateOf("mailbox");
  const trackers = stateOf("trackers");
  const { usual_hz: usualHz } = stateOf("modem/centre");
  return [
    ...each("rule/").map(([name, rule]) => rule.state === "ON" && (rule.refused || rule.held)
      && concern(`Rule ${name} is ${rule.refused ? "refused" : "held by all-off"}`, rule.refused, "control/rules")),
    ...each("alert/").map(([name, alert]) =>
      alert.state === "failing" && concern(`Alerts to ${name} are failing`, alert.reason, "control/alerts")),
    ...each("rigctld/").map(([name, port]) => (port.held || []).length > 0
      && concern(`All-off is holding a program off ${name}`, port.held.join(", "), "radio/programs")),
    trackers.held && concern("A tracker is held off", `${trackers.held}: ${trackers.reason}`, "radio/rotator"),
    usualHz && stateOf("modem").selcal
      && concern("The modem is off centre", `Calls at ${usualHz} Hz may go unanswered.`, "modem"),
    held > 0 && concern(`${plural(held, "message")} held`, undefined, "mail"),
  ].filter(Boolean);
}

/** The tone, the headline, the line under it, and the list. */
function judge(offline) {
  const { count, faults } = stateOf("faults");
  if (count === undefined) {
    return offline ? ["warn", "Offline", `Nothing is known: ${offline}.`, []] : ["off", "Connecting…", "", []];
  }
  const { unread } = station.operates ? stateOf("mailbox") : {};
  const [barred, held] = [bars(), holds()];
  const items = [...barred, ...faults.map(({ source, message }) => concern(source, message)), ...held];
  const headline = count > 0 ? plural(count, "fault")
    : barred.length > 0 ? barred[0].title : held.length > 0 ? "Needs a look" : "All is well";
  const clear = [
    count === 0 && "no faults",
    stateOf("lockout").state === "OFF" && "no lock-out",
    stateOf("inhibit").state === "OFF" && "no inhibit",
    unread === 0 && "no new mail",
  ].filter(Boolean).join(", ");
  const mail = unread > 0 && { tone: "news", icon: "mail", title: plural(unread, "unread message"), to: "mail" };
  return [items.length > 0 ? "warn" : "good", headline, clear.replace(/^n(.*)/, "N$1."), [...items, mail]];
}

export function verdict() {
  const headline = el("h2", { id: "verdict-title" });
  const detail = el("p");
  const list = itemList();
  const node = el("section.panel.standing", { "id": "verdict", "aria-labelledby": "verdict-title" },
    el("div.banner", {}, el("span.seal", {}, icon("tick"), icon("warning")),
      el("div", {}, el("p.legend", {}, `${station.layout.callsign} · ${station.layout.name}`), headline, detail)),
    list.node);
  const draw = (offline) => {
    const [tone, words, rest, items] = judge(offline);
    node.dataset.verdict = tone;
    show(headline, words);
    show(detail, rest);
    list.set(items);
  };
  const paths = station.layout.paths
    .filter((path) => /^(inhibit|lockout|mailbox|trackers|modem|modem\/centre)$|^(rule|alert|rigctld)\//.test(path));
  watch(["faults", ...paths], () => draw());
  on("lost", draw);
  return node;
}
