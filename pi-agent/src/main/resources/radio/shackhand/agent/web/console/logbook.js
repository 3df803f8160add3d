// A list from the history, by day, with a search, a filter and paging. Live news only prompts it to ask again, so
// each line has one source and one number, and none can be lost or doubled.
import { date, DAY_MS, iso, weekday } from "./dates.js";
import { el, show } from "./dom.js";
import { button, field } from "./parts.js";
import { limitOf, memory, route, stationMs } from "./recall.js";
import { on, station } from "./station.js";

const PAGE = 100;
const MOST_NEW = 500;
const MOST_LIVE = 1000;
const PAUSE_MS = 700;
const RETRY_MS = 3000;

/** The text, with each of the searched words marked. */
export function marked(text, search) {
  const words = search.split(/\s+/).filter(Boolean).map((word) => word.replace(/[^\w]/g, "\\$&"));
  return words.length === 0 ? text
    : text.split(new RegExp(`(${words.join("|")})`, "i")).map((part, i) => i % 2 ? el("mark", {}, part) : part);
}

export function timeOf({ time }) {
  return el("time", { datetime: time }, iso(time).slice(11, 19));
}

function heading(time) {
  const name = ["Today", "Yesterday"].find((word, back) => date(stationMs() - back * DAY_MS) === date(time));
  return `${name || weekday(time)}, ${date(time)}`;
}

/** Moves no node that is in its place, so that a selection and the scrolling are left alone. */
function arrange(list, nodes) {
  const wanted = new Set(nodes);
  [...list.children].filter((node) => !wanted.has(node)).forEach((node) => node.remove());
  let next = list.firstChild;
  for (const node of nodes) {
    if (node === next) {
      next = next.nextSibling;
    } else {
      list.insertBefore(node, next);
    }
  }
}

function tools(what, filters, changed, csv) {
  const search = field("", { "type": "search", "name": "search", "maxlength": 100, "disabled": false,
    "placeholder": "Search", "aria-label": `Search the ${what}` });
  const until = field("Up to", { type: "date", name: "until", min: "1970-01-01", max: "9998-12-31", disabled: false });
  const filter = el("select", { "name": "filter", "aria-label": `Which ${what}`, "change": changed },
    Object.keys(filters).map((label) => el("option", {}, label)));
  let typing;
  [search, until].forEach(({ input }) => input.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(changed, 300);
  }));
  return {
    node: el("div.tools", { "role": "search", "aria-label": what }, search.node, filter, until.node, csv),
    query: () => ({
      search: search.input.value.trim(),
      to: until.input.value && until.input.validity.valid && iso(until.input.valueAsNumber + DAY_MS),
      ...filters[filter.value],
    }),
  };
}

/**
 * `name` is the history's route, and `what` says what it lists. `filters` maps a label to its query. `read` takes a
 * query and resolves as `recall` does. `row` draws an item, given the search. `withoutHistory` is what to say if `read`
 * works even then. Call the result's `ring` when there may be more.
 */
export function logbook({ name, what, filters, read, row, withoutHistory, oldestFirst = false, page = PAGE }) {
  const list = el(`ol.${name}`, { "aria-label": what });
  const note = el("p.detail", { role: "status" });
  const older = button("Older", () => work(readOlder), { class: "older" });
  const csv = el("a", { "download": true, "aria-label": "Download as CSV" }, "CSV");
  const bar = tools(what, filters, restart, csv);
  const end = el("div.end", {}, note, older);
  const node = el("div.logbook", {}, bar.node,
    oldestFirst ? el("div.roll", { "tabindex": 0, "role": "group", "aria-label": what }, el("div", {}, end, list))
      : [list, end]);
  let book;
  let open = false;

  function restart() {
    book = { query: bar.query(), rows: new Map(), most: MOST_LIVE, stale: true };
    csv.href = `api/${route(name, { ...book.query, format: "csv" })}`;
    draw();
    wake();
  }

  const numbers = ({ rows }) => [...rows.keys()].sort((a, b) => a - b);

  function take({ rows, query }, items) {
    for (const item of items) {
      const had = rows.get(item.number);
      if (!had || had.item.text !== item.text) {
        rows.set(item.number, { item, node: row(item, query.search) });
      }
    }
  }

  /** A search is answered a stretch at a time, so it may take several to fill a page. */
  async function readOlder(own) {
    const wanted = own.rows.size + page;
    do {
      const found = await read({ ...own.query, before: own.before, limit: page });
      take(own, found.items);
      const after = own.begun ? own.after : found.after;
      Object.assign(own, { before: found.before, after, begun: true, most: own.rows.size + MOST_LIVE });
      draw();
    } while (own === book && open && own.before && own.rows.size < wanted);
  }

  async function readNewer(own) {
    join(own, await read({ ...own.query, after: own.after, limit: own.after ? MOST_NEW : page }));
  }

  function join(own, found) {
    if (found.before > Math.max(0, ...own.rows.keys())) {
      // Too much has happened to join up, so what was shown is left to the Older button.
      own.rows.clear();
      own.before = found.before;
    }
    take(own, found.items);
    own.after = found.after || own.after;
    numbers(own).slice(0, -own.most).forEach((number) => {
      own.rows.delete(number);
      own.before = number + 1;
    });
  }

  async function work(job) {
    const own = book;
    own.turn = Promise.resolve(own.turn).then(async () => {
      own.paging = job === readOlder;
      draw();
      try {
        own.memory = await memory();
        await (own.memory.off && !withoutHistory || job(own));
        Object.assign(own, { paging: false, trouble: undefined });
      } catch (error) {
        Object.assign(own, { paging: false, trouble: error.message, stale: true });
        setTimeout(wake, RETRY_MS);
      }
      draw();
    });
    await own.turn;
  }

  async function wake() {
    const own = book;
    if (open && station.live && own.stale && !own.resting) {
      Object.assign(own, { stale: false, resting: true });
      await work(own.begun ? readNewer : readOlder);
      setTimeout(() => {
        own.resting = false;
        wake();
      }, own.trouble ? RETRY_MS : PAUSE_MS);
    }
  }

  function ending() {
    const { trouble, paging, before, rows, query, memory: kept } = book;
    // A number in the history is near to its time in microseconds.
    const reached = query.search && before && !kept.off && date(before / 1000);
    if (trouble) {
      return `Cannot read the ${what}: ${trouble}.`;
    } else if (paging || !kept) {
      return reached ? `Searching, back to ${reached}…` : "Reading…";
    } else if (kept.off && !withoutHistory) {
      return limitOf(kept, what);
    } else if (before) {
      return reached ? `Searched back to ${reached}.` : "";
    }
    const narrowed = Object.values(query).some(Boolean);
    return `${rows.size > 0 ? "Nothing earlier." : narrowed ? "Nothing matches." : "Nothing yet."} `
      + (kept.off ? withoutHistory : limitOf(kept, what));
  }

  function draw() {
    const nodes = [];
    let shown;
    for (const number of oldestFirst ? numbers(book) : numbers(book).reverse()) {
      const { item, node: line } = book.rows.get(number);
      if (item.time.slice(0, 10) !== shown) {
        shown = item.time.slice(0, 10);
        nodes.push(el("li.day", {}, heading(item.time)));
      }
      // Lines that share a caption show it once.
      line.classList.toggle("opens", line.dataset.caption !== nodes[nodes.length - 1].dataset.caption);
      nodes.push(line);
    }
    arrange(list, nodes);
    show(note, ending());
    older.hidden = !book.before;
    csv.hidden = book.rows.size === 0 || book.memory.off;
  }

  function ring() {
    book.stale = true;
    wake();
  }

  // With no history, the numbers begin again at each start.
  on("found", () => book.memory && book.memory.off ? restart() : ring());
  restart();
  return { node, ring, setOpen: (now) => {
    open = now;
    wake();
  } };
}
