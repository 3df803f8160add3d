// The list of messages, a page at a time, beside the one being read or written.
import { ask, send } from "./api.js";
import { composer } from "./composer.js";
import { moment } from "./dates.js";
import { el, show } from "./dom.js";
import { notice } from "./notice.js";
import { button, control, light, panel } from "./parts.js";
import { reader } from "./reader.js";
import { has, on, station, watch } from "./station.js";
import { count, isShown, onShown } from "./views.js";

const FOLDERS = {
  Current: "?state=waiting,queued,held&",
  Unread: "/unread?",
  Queue: "?state=queued&",
  Held: "?state=held&",
  Done: "?state=forwarded,removed&",
};
// Changes come in runs, as when a partner delivers, and one request will do for them.
const SETTLE_MS = 100;

function entry(message, open) {
  return el("li", {}, button([
    el("span.number", {}, String(message.number)),
    el("span.title", {}, message.title),
    el("span.legend", {}, message.unread ? "unread" : message.state),
    el("span.detail", {}, `${message.from} to ${message.to}${message.at ? ` @ ${message.at}` : ""}`),
    el("span.detail", {}, moment(message.created)),
  ], () => open(message.number), { id: `message-${message.number}`, class: message.unread && "unread" }));
}

function listing(open) {
  const list = el("ul.messages", { "aria-label": "Messages" });
  let folder = "Current";
  let pages = [];
  let latest = { messages: [] };
  let asked = 0;
  const turnTo = (starts) => {
    pages = starts;
    list.scrollTop = 0;
    load();
  };
  const tabs = Object.keys(FOLDERS).map((name) => button(name, () => {
    folder = name;
    turnTo([]);
  }, { id: `folder-${name.toLowerCase()}` }));
  const newer = button("Newer", () => turnTo(pages.slice(1)));
  const older = button("Older", () => turnTo([latest.messages.slice(-1)[0].number, ...pages]));
  const pager = el("div.row.even", { hidden: true }, newer, older);

  async function load() {
    const request = ++asked;
    tabs.forEach((tab) => light(tab, tab.textContent === folder));
    let page;
    try {
      page = await ask(`mail${FOLDERS[folder]}${pages.length > 0 ? `before=${pages[0]}` : ""}`);
    } catch (error) {
      page = { messages: [], trouble: `Cannot list the mail: ${error.message}.` };
    }
    if (request === asked) {
      pager.hidden = pages.length === 0 && !page.more;
      newer.disabled = pages.length === 0;
      older.disabled = !page.more;
      draw(page);
    }
  }

  function draw(page) {
    if (JSON.stringify(page) === JSON.stringify(latest)) {
      return;
    }
    latest = page;
    const focused = list.contains(document.activeElement) && document.activeElement.id;
    list.replaceChildren(...page.messages.map((message) => entry(message, open)));
    if (page.messages.length === 0) {
      list.append(el("li.empty", {}, page.trouble || "No messages here."));
    }
    if (focused && document.getElementById(focused)) {
      document.getElementById(focused).focus();
    }
  }

  return { node: el("div.stack.list", {}, el("div.row.even.tabs", {}, tabs), list, pager), load };
}

export function mail() {
  if (!has("mailbox") || !station.operates) {
    return null;
  }
  // A phone shows one of the three. A desk keeps the list beside the other two.
  const desk = el("div.post");
  const face = (name) => {
    desk.dataset.face = name;
    letter.node.hidden = name !== "letter";
    draft.node.hidden = name === "letter";
  };
  const draft = composer(() => face("list"));
  const letter = reader(() => face("list"), (message) => {
    face("draft");
    draft.reply(message);
  });
  const list = listing(async (number) => {
    if (await letter.open(number)) {
      face("letter");
      letter.node.focus();
    }
  });
  const write = button("Write", () => {
    face("draft");
    draft.focus();
  }, { id: "write" });
  const counts = el("span.legend");
  const damageText = el("p.detail", { id: "mail-damage" });
  const damaged = el("div.row", { hidden: true }, damageText,
    control("Clear fault", () => send("mailbox", { clear: "fault" }), { id: "mail-clear-fault" }));
  let timer;
  const refresh = () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (isShown(desk)) {
        list.load();
        letter.refresh();
      }
    }, SETTLE_MS);
  };
  desk.append(list.node, letter.node, draft.node);
  face(draft.written() ? "draft" : "list");
  onShown(desk, refresh);
  watch("mailbox", ({ available, waiting, queued, held, unread, damage }) => {
    damaged.hidden = !damage;
    show(damageText, damage || "");
    show(counts, available ? `${waiting} waiting · ${queued} queued · ${held} held` : undefined);
    count("mail", unread, "unread");
    if (available !== undefined) {
      refresh();
    }
  });
  on("event", ({ type, number, reason }) => {
    if (type === "mail") {
      refresh();
    } else if (type === "mail-failed") {
      notice(`Message ${number} is unchanged: ${reason}.`);
    }
  });
  return panel("Mail", el("div.row", {}, counts, write), damaged, desk);
}
