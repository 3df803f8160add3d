// The modem's traffic: the history's latest lines, and then the live text from just where they end.
import { ask } from "./api.js";
import { MINUTE_MS, moment } from "./dates.js";
import { el } from "./dom.js";
import { memory, recall, stationMs } from "./recall.js";
import { on, station } from "./station.js";
import { heardOn } from "./text-log.js";
import { isShown, onShown } from "./views.js";

const MOST_RUNS = 400;
const LONGEST_RUN = 200;
const PAUSE_MS = 5 * MINUTE_MS;
const RETRY_MS = 3000;
const NEAR_END_PX = 24;
const REMARKS = {
  "link-started": ({ role, other }) => role === "master" ? `calling ${other}` : "answering a call",
  "link-ended": ({ reason }) => reason,
  "send-failed": ({ reason }) => `not sent, since ${reason}`,
  "started": ({ time }) => `the station started, ${moment(time)} UTC`,
};

/** In one millisecond, a start comes before the text and an end after it. */
function precedes({ time, type }, line) {
  return Date.parse(time) - (type.endsWith("started") ? 1 : 0) < Date.parse(line.time);
}

/** The lines with the events among them, which only an operator may see. */
async function stored() {
  const { lines, cut, characters } = await ask("history/text/latest");
  const { items: events = [], before } = station.operates
    ? await recall("events", { type: Object.keys(REMARKS), from: cut && lines[0].time, limit: 100 }) : {};
  const items = [];
  for (const line of lines) {
    while (events.length > 0 && precedes(events[0], line)) {
      items.push(events.shift());
    }
    items.push(line);
  }
  items.push(...events);
  while (items.length > 0 && items[0].type === "started") {
    items.shift();
  }
  return { items, cut: cut || before > 0, characters };
}

export function paper() {
  const top = el("span.cut");
  const node = el("div.paper", { "id": "traffic", "role": "log", "tabindex": 0, "aria-label": "Traffic" }, top);
  const key = ({ time, type }) => time + type;
  // What the socket has brought lately, to be printed again once the history has been put before it.
  let live = [];
  let foundMs;
  let joined;
  let printed;
  let kept = {};

  const markCut = () => top.replaceChildren(kept.off ? "Earlier text is not kept, since the history is off."
    : el("a", { href: "#/history/text" }, "Earlier text is in the history"));

  function print(kind, text) {
    const last = node.lastChild;
    if (["sent", "copied"].includes(kind) && last.className === kind && last.textContent.length < LONGEST_RUN) {
      last.firstChild.appendData(text);
    } else {
      node.append(el(`span.${kind}`, {}, text));
    }
    if (node.childElementCount > MOST_RUNS) {
      top.nextSibling.remove();
      markCut();
    }
  }

  /** `ms` is when it came, and `where` is its mode and frequency, if they are known. */
  function printText(direction, text, ms, where) {
    if (ms && (Math.abs(ms - printed.ms) > PAUSE_MS || where && where !== printed.where)) {
      print("stamp", [`${moment(ms)} UTC`, where].filter(Boolean).join(" · "));
    }
    Object.assign(printed, ms && { ms, where });
    print(direction === "tx" ? "sent" : "copied", text);
  }

  function printEvent(event) {
    const text = REMARKS[event.type](event);
    // A held over fails a word at a time.
    if (!(event.type === "send-failed" && node.lastChild.textContent === text)) {
      print("remark", text);
    }
  }

  function printLive(item) {
    if (item.type) {
      if (!printed.events.has(key(item))) {
        printEvent(item);
      }
    } else if (item.end > printed.characters) {
      printText(item.direction, item.text.slice(printed.characters - item.end), item.ms);
    }
  }

  function following(change) {
    const atEnd = node.scrollHeight - node.scrollTop - node.clientHeight < NEAR_END_PX;
    change();
    if (atEnd) {
      node.scrollTop = node.scrollHeight;
    }
  }

  // A warning or a turn of the phone takes room away, which would pass for the reader having scrolled back.
  let before = { width: 0, height: 0 };
  new ResizeObserver(() => {
    if (node.clientWidth !== before.width || node.scrollHeight - node.scrollTop - before.height < NEAR_END_PX) {
      node.scrollTop = node.scrollHeight;
    }
    before = { width: node.clientWidth, height: node.clientHeight };
  }).observe(node);

  function reprint({ items, cut, characters }) {
    top.replaceChildren();
    node.replaceChildren(top);
    printed = { characters, ms: 0, events: new Set(items.filter(({ type }) => type).map(key)) };
    const last = items.filter(({ type }) => !type).pop();
    // The last line's ending comes with the live text, unless the station has restarted since.
    items.forEach((item) => item.type ? printEvent(item) : printText(item.direction,
      item.text + (item === last && characters > 0 ? "" : "\n"), Date.parse(item.time), heardOn(item)));
    live.forEach(printLive);
    if (cut) {
      markCut();
    }
  }

  function failed(error) {
    top.replaceChildren(`Earlier text cannot be read: ${error.message}.`);
    joined = undefined;
    setTimeout(join, RETRY_MS);
  }

  async function join() {
    if (joined || !station.live || !isShown(node)) {
      return;
    }
    const attempt = joined = {};
    live = live.filter(({ type }) => !type);
    try {
      kept = await memory();
      const found = !kept.off && await stored();
      if (found && attempt === joined) {
        following(() => reprint(found));
      } else if (kept.off) {
        markCut();
      }
    } catch (error) {
      if (attempt === joined) {
        failed(error);
      }
    }
  }

  function take(item) {
    live = [...live.slice(-MOST_RUNS), item];
    following(() => printLive(item));
  }

  // The station begins each connection with its latest text, which has no time.
  on("found", () => {
    [live, foundMs, joined] = [[], station.ms, undefined];
    reprint({ items: [], characters: 0 });
    join();
  });
  on("text", (piece) => take({ ...piece, ms: station.ms !== foundMs && stationMs() }));
  on("event", (event) => event.type in REMARKS && take(event));
  onShown(node, () => {
    node.scrollTop = node.scrollHeight;
    join();
  });
  return node;
}
