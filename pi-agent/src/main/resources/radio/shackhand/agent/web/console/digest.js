// Sums up a run of events in a few lines, the gravest first.
import { clock, day } from "./dates.js";
import { plural } from "./dom.js";

const MOST_NAMED = 4;

/** The rare types are asked for apart from the common ones, which would otherwise push them off the page. */
export const RARE = ["started", "reloaded", "fault", "alert-lost", "login-refused", "code-refused", "proof-refused",
  "send-failed", "post-failed"];
export const COMMON = ["mail", "link-ended", "rule-fired", "alert-sent", "keyed", "refused"];

// One event may stand for a flood.
const tally = (events) => events.reduce((sum, { summed = 1 }) => sum + summed, 0);
const times = (events) => ["once", "twice"][tally(events) - 1] || `${tally(events)} times`;
const last = (events) => events[events.length - 1];
const distinct = (events, key) => [...new Set(events.map((event) => event[key]).filter(Boolean))].reverse();

function some(names) {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

/** Nothing, if there are no events. `words` gives the title and the text from them and their number. */
function line(events, tone, icon, words, to = "history/log") {
  if (events.length === 0) {
    return null;
  }
  const [title, text] = words(events, tally(events));
  const time = last(events).until || last(events).time;
  return { tone, icon, title, text, to, aside: `${day(time).replace(" ", "\u00A0")} ${clock(time)}` };
}

function faults(events, open) {
  const sources = distinct(events, "source");
  const from = (wanted) => events.filter(({ source }) => wanted.includes(source));
  return [
    ...sources.slice(0, MOST_NAMED).map((source) => line(from([source]), "warn", "warning", (all, count) => [
      `Fault in ${source}${count > 1 ? `, ${times(all)}` : ""}`,
      open.includes(source) ? "Still open." : `Over now. It was: ${last(all).message}`,
    ])),
    line(from(sources.slice(MOST_NAMED)), "warn", "warning", () => ["More faults", some(sources.slice(MOST_NAMED))]),
  ];
}

function mail(events) {
  return ["stored", "forwarded", "held"].map((kind) => [kind, tally(events.filter(({ what }) => what === kind))])
    .filter(([, count]) => count > 0).map(([kind, count]) => `${count} ${kind}`).join(", ");
}

/** Events and NAVTEX messages come oldest first. `open` names the source of each open fault. */
export function digest(events, navtex, open) {
  const of = (types, test = () => true) => events.filter((event) => types.includes(event.type) && test(event));
  const crashed = (event) => event.last_stop === "unclean";
  return [
    line(of(["started"], crashed), "warn", "restart", (all) => [`Came back ${times(all)} from a crash or a power cut`]),
    ...faults(of(["fault"]), open),
    line(of(["login-refused", "code-refused", "proof-refused"]), "warn", "lock", (all, count) =>
      [plural(count, "wrong password or code", "wrong passwords or codes")]),
    line(of(["alert-lost"]), "warn", "bell", (all) => [`Alerts were lost ${times(all)}`, last(all).reason]),
    line(of(["send-failed", "post-failed"]), "warn", "warning", (all, count) =>
      [`${plural(count, "text")} not sent or stored`, last(all).reason]),
    line(of(["started"], (event) => !crashed(event)), "off", "restart", (all, count) =>
      [`The station started${count > 1 ? ` ${times(all)}` : ""}`]),
    line(of(["reloaded"]), "off", "restart", (all) => [`Configuration reloaded ${times(all)}`]),
    line(of(["mail"], (event) => mail([event])), "off", "mail", (all) => [`Mail: ${mail(all)}`], "mail"),
    line(of(["link-ended"], ({ outcome }) => outcome !== "never-made"), "off", "modem", (all, count) =>
      [plural(count, "ARQ link"), some(distinct(all, "other"))], "history/text"),
    line(navtex, "off", "modem", (all, count) => [plural(count, "NAVTEX message")], "history/navtex"),
    line(of(["rule-fired"], ({ condition }) => condition), "off", "control", (all) =>
      [`Rules fired ${times(all)}`, some(distinct(all, "rule"))]),
    line(of(["alert-sent"]), "off", "bell", (all, count) => [`${plural(count, "alert")} sent`, last(all).title]),
    line(of(["keyed"]), "off", "radio", (all) => [`On air ${times(all)}`, some(distinct(all, "radio"))]),
    line(of(["refused"]), "off", "close", (all, count) => [`${plural(count, "command")} refused`, last(all).reason]),
  ].filter(Boolean);
}
