// Who did what, newest first.
import { ask } from "./api.js";
import { el } from "./dom.js";
import { notice } from "./notice.js";
import { button, panel } from "./parts.js";
import { on, station } from "./station.js";

const MOST_LINES = 1000;
const TROUBLE = /^fault$|refused|failed|missed/;
const PAGE = 100;

function entry({ time, type, text }) {
  const today = time.startsWith(new Date().toISOString().slice(0, 10));
  return el(TROUBLE.test(type) ? "li.trouble" : "li", {},
    el("time", { title: time }, time.slice(today ? 11 : 0, 19).replace("T", " ")), el("span", {}, text));
}

/** Newest first. With the history off, the station still has its lines since the start. */
async function linesBefore(line) {
  const before = line ? `before=${line.number}&` : "";
  try {
    return (await ask(`history/log?${before}limit=${PAGE}`)).reverse();
  } catch (error) {
    if (error.status === 404) {
      return ask(`log?${before}`);
    }
    throw error;
  }
}

export function auditLog() {
  if (!station.operates) {
    return null;
  }
  const list = el("ol.log", { "tabindex": 0, "aria-label": "Events" });
  const key = (line) => line.time + line.text;
  // The first page and the socket may both bring a line, in either order.
  let paged = new Set();
  let live = new Set();
  let oldest = null;
  let visit = 0;
  const append = (lines) => {
    list.append(...lines.filter((line) => !live.has(key(line))).map(entry));
    paged = oldest ? paged : new Set(lines.map(key));
    oldest = lines[lines.length - 1] || oldest;
  };
  const extend = async () => {
    const asked = ++visit;
    try {
      const lines = await linesBefore(oldest);
      if (asked === visit) {
        append(lines);
        older.disabled = lines.length < PAGE;
      }
    } catch (error) {
      notice(`Cannot read the log: ${error.message}.`);
    }
  };
  const older = button("Older", extend);
  const renew = () => {
    list.replaceChildren();
    [paged, live, oldest] = [new Set(), new Set(), null];
    extend();
  };
  on("found", renew);
  on("log", (line) => {
    if (!paged.has(key(line))) {
      live.add(key(line));
      list.prepend(entry(line));
    }
    if (live.size > MOST_LINES) {
      renew();
    }
  });
  return panel("Log", el("span.legend", {}, "UTC"), list, older);
}
