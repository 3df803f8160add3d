// What the modem has copied and sent, in the order in which it is read.
import { logLine, MARKS } from "./audit-log.js";
import { el } from "./dom.js";
import { logbook, marked, timeOf } from "./logbook.js";
import { recall } from "./recall.js";
import { on, station } from "./station.js";

/** Marks are events, which only an operator may see. */
async function read(query) {
  const text = await recall("text", query);
  if (!station.operates || query.search) {
    return text;
  }
  const marks = await recall("log",
    { type: MARKS, after: text.before || query.after, before: query.before, to: query.to, limit: query.limit });
  const before = Math.max(text.before, marks.before);
  return { before, after: text.after, items: [...text.items, ...marks.items].filter(({ number }) => number >= before) };
}

/** Such as "FEC · 7040 kHz". */
export function heardOn({ mode = "", frequency_khz: khz }) {
  return [mode.toUpperCase(), khz && `${khz} kHz`].filter(Boolean).join(" · ");
}

function row(line, search) {
  if (line.type) {
    return logLine(line, search);
  }
  const sent = line.direction === "tx";
  const node = el(sent ? "li.sent" : "li.copied", {}, timeOf(line), el("span", {}, marked(line.text, search)));
  node.dataset.caption = `${sent ? "Sent" : "Received"} · ${heardOn(line)}`;
  return node;
}

export function textLog() {
  const book = logbook({
    name: "text",
    what: "lines of text",
    filters: { "Both ways": {}, "Received": { direction: "rx" }, "Sent": { direction: "tx" } },
    read,
    row,
    oldestFirst: true,
  });
  on("text", book.ring);
  on("log", ({ type }) => MARKS.includes(type) && book.ring());
  return book;
}
