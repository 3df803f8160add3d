// The NAVTEX messages that have been copied, newest first.
import { clock } from "./dates.js";
import { el } from "./dom.js";
import { logbook, marked } from "./logbook.js";
import { recall } from "./recall.js";
import { on } from "./station.js";

// The second letter of a message's header. Other letters are special services, or spare.
const SUBJECTS = {
  A: "Navigational warning", B: "Weather warning", C: "Ice report", D: "Search and rescue", E: "Weather forecast",
  F: "Pilot service", G: "AIS", H: "LORAN", J: "Satellite navigation", K: "Other aids",
  L: "More navigational warnings", Z: "No messages on hand",
};

function row({ time, station, subject, serial, error_share: errors, frequency_khz: khz, text }, search) {
  const facts = [khz && `${khz} kHz`, errors > 0 && `${Math.ceil(100 * errors)} % unreadable`].filter(Boolean);
  return el("BD".includes(subject) ? "li.trouble" : "li", {}, el("details", { open: Boolean(search) },
    el("summary", {},
      el("b", {}, station + subject + String(serial).padStart(2, "0")),
      el("span.name", {}, SUBJECTS[subject] || `Subject ${subject}`),
      el("time", { datetime: time }, clock(time)),
      el("span.opening", { "aria-hidden": "true" }, text.slice(0, 300))),
    el("p.message", {}, marked(text.trim(), search)),
    el("p.detail", {}, [`Station ${station}`, ...facts].join(" · "))));
}

export function navtex() {
  const book = logbook({
    name: "navtex",
    what: "NAVTEX messages",
    filters: Object.fromEntries([["All subjects", {}],
      ...Object.entries(SUBJECTS).map(([subject, name]) => [name, { subject }])]),
    // A better copy takes an older one's place, so the whole of the latest page is read again.
    read: async (query) => ({ ...await recall("navtex", query), after: 0 }),
    row,
    page: 30,
  });
  let tail = "";
  on("text", ({ text }) => {
    if ((tail + text).includes("NNNN")) {
      book.ring();
    }
    tail = (tail + text).slice(-4);
  });
  return book;
}
