// Every sensor's graph over one span of time. Each is read when it comes into sight, and one at a time.
import { date, DAY_MS, MINUTE_MS, moment } from "./dates.js";
import { el, show } from "./dom.js";
import { graph } from "./graph.js";
import { button, light } from "./parts.js";
import { limitOf, memory, stationMs } from "./recall.js";
import { on, station, watch } from "./station.js";

const SPANS = {
  day: { days: 1, step: "minute", say: moment },
  week: { days: 7, step: "hour", say: date },
  year: { days: 365, step: "day", say: date },
};
const RETRY_MS = 3000;

export function graphs() {
  const cards = station.layout.meters.map((meter) => ({ name: meter.name, ...graph(meter) }));
  const tabs = Object.keys(SPANS).map((name) => button(name, () => choose(name, 0), { id: `span-${name}` }));
  const earlier = button("‹", () => choose(chosen.name, chosen.back + 1), { "id": "earlier", "aria-label": "Earlier" });
  const later = button("›", () => choose(chosen.name, chosen.back - 1), { "id": "later", "aria-label": "Later" });
  const words = el("p", { id: "span", role: "status" });
  const note = el("p.detail");
  const all = el("div.stack", {},
    el("div.spans", {}, el("div.row.tabs", {}, tabs), el("div.row", {}, earlier, words, later)),
    el("div.graphs", {}, cards.map(({ node }) => node)));
  let chosen;
  let open = false;
  let busy = false;

  function span() {
    const { days, step, say } = SPANS[chosen.name];
    const toMs = stationMs() - chosen.back * days * DAY_MS;
    const fromMs = toMs - days * DAY_MS;
    const ends = [fromMs, toMs].map((ms) => say(ms).replace(/ /g, "\u00a0"));
    return { fromMs, toMs, step, latest: chosen.back === 0, words: ends.join(" to ") };
  }

  async function readNext() {
    const kept = await memory();
    all.hidden = Boolean(kept.off);
    show(note, limitOf(kept, "readings"));
    show(words, span().words);
    earlier.disabled = (chosen.back + 1) * SPANS[chosen.name].days > Math.max(1, kept.days);
    const card = !kept.off && cards.find(({ seen, stale }) => seen && stale);
    if (card) {
      const asked = chosen;
      card.stale = false;
      if (!await card.load(span(), () => asked === chosen)) {
        setTimeout(renew, RETRY_MS, [card]);
      }
    }
    return card;
  }

  async function wake() {
    if (!busy) {
      busy = true;
      try {
        for (let more = true; more && open && station.live;) {
          more = await readNext();
        }
      } catch (error) {
        show(note, `Cannot read the history: ${error.message}.`);
        setTimeout(wake, RETRY_MS);
      }
      busy = false;
    }
  }

  function renew(some) {
    some.forEach((card) => Object.assign(card, { stale: true }));
    wake();
  }

  function choose(name, back) {
    chosen = { name, back };
    tabs.forEach((tab) => light(tab, tab.textContent === name));
    later.disabled = back === 0;
    cards.forEach((card) => card.clear());
    renew(cards);
  }

  choose("day", 0);
  for (const card of cards) {
    new IntersectionObserver((changes) => {
      card.seen = changes.pop().isIntersecting;
      wake();
    }, { rootMargin: "200px" }).observe(card.node);
    watch(`sensor/${card.name}`, ({ alarm }) => {
      if (alarm !== card.alarm) {
        card.alarm = alarm;
        renew([card]);
      }
    });
  }
  on("found", wake);
  setInterval(() => chosen.back === 0 && renew(cards), MINUTE_MS);
  return { node: el("div.stack", {}, all, note), setOpen: (now, name) => {
    open = now;
    const card = open && cards.find((each) => each.name === name);
    if (card) {
      card.node.scrollIntoView();
    }
    wake();
  } };
}
