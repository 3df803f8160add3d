// Who did what, newest first.
import { ask } from "./api.js";
import { el } from "./dom.js";
import { logbook, marked, timeOf } from "./logbook.js";
import { memory, recall } from "./recall.js";
import { on } from "./station.js";

export const MARKS = ["started", "stopped", "reloaded", "link-started", "link-ended"];
const TROUBLE = /^fault$|refused|failed|missed|lost/;
const TRAIL_PAGE = 100;

const FILTERS = {
  "Everything": {},
  "Faults": { type: "fault,fault-cleared,alert-sent,alert-lost,recording-saved,events-missed" },
  "Refusals": { type: "refused,code-refused,login-refused,proof-refused,send-failed,post-failed,announcement-failed" },
  "Commands": { type: "command,refused,rule-fired,scene-ended,channel-dropped,group-moved,rotator-stopped" },
  "On the air": { type: "keyed,unkeyed,sent,send-failed,answered,identified,not-identified,kiss-sent" },
  "Links": { type: "link-started,link-ended" },
  "Mail": { type: "mail,mail-failed,post-failed,forward-put-off,assistant,proof-refused" },
  "Keypad": { type: "dtmf,no-tone,unlocked,locked,code-refused,answered" },
  "Logins": { type: "login,login-refused" },
  "Restarts": { type: "started,stopped,reloaded" },
};

export function logLine(line, search) {
  const kind = MARKS.includes(line.type) ? ".mark" : TROUBLE.test(line.type) ? ".trouble" : "";
  return el(`li${kind}`, { "data-type": line.type }, timeOf(line), el("span", {}, marked(line.text, search)));
}

/** With the history off, the station still has its latest lines, but cannot search them itself. */
async function sinceStart({ before, after = 0, type, search, to }) {
  const lines = (await ask(before ? `log?before=${before}` : "log")).reverse();
  const words = search.toLowerCase().split(/\s+/);
  return {
    items: lines.filter((line) => (!type || type.split(",").includes(line.type))
      && !(to && Date.parse(line.time) >= Date.parse(to))
      && words.every((word) => line.text.toLowerCase().includes(word))),
    before: lines.length === TRAIL_PAGE && lines[0].number > after + 1 ? lines[0].number : 0,
    after: lines.length > 0 ? lines[lines.length - 1].number : 0,
  };
}

export function auditLog() {
  const book = logbook({
    name: "log",
    what: "events",
    filters: FILTERS,
    read: async (query) => (await memory()).off ? sinceStart(query) : recall("log", query),
    row: logLine,
    withoutHistory: "The history is off, so the station has only its last 1000 events since it started.",
  });
  on("log", book.ring);
  return book;
}
