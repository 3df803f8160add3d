// What happened since this browser last showed this panel.
import { DAY_MS, iso, MINUTE_MS, moment } from "./dates.js";
import { COMMON, digest, RARE } from "./digest.js";
import { el, show } from "./dom.js";
import { button, itemList, panel } from "./parts.js";
import { limitOf, memory, recall, stationMs } from "./recall.js";
import { has, on, station, stateOf } from "./station.js";
import { isShown, onShown } from "./views.js";

// A reload or a look at another view is no absence, and leaves the digest as it was.
const ABSENCE_MS = 10 * MINUTE_MS;
const SETTLE_MS = 2000;
const RENEW_MS = MINUTE_MS;
const MOST_EVENTS = 200;
const MOST_NAVTEX = 10;

// Two stations behind one proxy share their storage.
const KEY = `visit ${location.pathname}`;

/** Where the digest starts, by the station's clock. With no usable last look, it is a day back. */
function startOf(nowMs) {
  const { since, looked } = JSON.parse(localStorage.getItem(KEY)) || {};
  if (!(looked <= nowMs + MINUTE_MS)) {
    return nowMs - DAY_MS;
  }
  return nowMs - looked < ABSENCE_MS ? since : looked;
}

function remember(since, looked) {
  localStorage.setItem(KEY, JSON.stringify({ since, looked }));
}

/** One request at a time, since the station answers only a few at once. */
async function read(since) {
  const from = iso(since);
  const rare = await recall("events", { from, type: RARE.join(), limit: MOST_EVENTS });
  const common = await recall("events", { from, type: COMMON.join(), limit: MOST_EVENTS });
  const navtex = has("modem") ? await recall("navtex", { from, limit: MOST_NAVTEX }) : { items: [] };
  const cut = [rare, common, navtex].some(({ before }) => before);
  return { events: [...rare.items, ...common.items], navtex: navtex.items, cut };
}

export function away() {
  if (!station.operates) {
    return null;
  }
  const span = el("p.detail", {}, "Reading the history…");
  const list = itemList();
  const note = el("p.detail", { id: "away-note" });
  const clear = button("Clear", () => {
    remember(stationMs(), stationMs());
    renew();
  }, { "id": "away-clear", "hidden": true, "aria-label": "Clear this digest" });
  const node = panel("While you were away", clear, span, list.node, note);
  let asked = 0;
  let timer;
  const draw = (heading, lines, remark) => {
    show(span, heading);
    list.set(lines);
    show(note, remark);
    clear.hidden = lines.length === 0;
  };

  async function renew() {
    clearTimeout(timer);
    timer = undefined;
    const request = ++asked;
    if (!station.live || !isShown(node) || document.hidden) {
      return;
    }
    try {
      const kept = await memory();
      if (kept.off) {
        draw(limitOf(kept, "events"), [], "");
        return;
      }
      const nowMs = stationMs();
      const since = startOf(nowMs);
      const { events, navtex, cut } = await read(since);
      if (request === asked) {
        const lines = digest(events, navtex, stateOf("faults").faults.map(({ source }) => source));
        draw(`${lines.length > 0 ? "Since" : "Nothing to report since"} ${moment(since)} UTC.`, lines,
          cut ? "There was more: only the latest are counted here." : kept.days ? "" : limitOf(kept, "events"));
        remember(since, nowMs);
      }
    } catch (error) {
      if (request === asked) {
        draw(`Cannot read the history: ${error.message}.`, [], "");
      }
    }
  }

  onShown(node, renew, renew);
  on("found", renew);
  on("lost", () => {
    asked++;
    draw("Nothing is known while the console is offline.", [], "");
  });
  on("event", ({ type }) => {
    if ([...RARE, ...COMMON, "fault-cleared"].includes(type)) {
      timer = timer || setTimeout(renew, SETTLE_MS);
    }
  });
  document.addEventListener("visibilitychange", renew);
  setInterval(renew, RENEW_MS);
  return node;
}
