// Asks the station's history, and says what it cannot remember.
import { answer, ask } from "./api.js";
import { on } from "./station.js";

const PATIENCE_MS = 20000;
let known;
let aheadMs = 0;

function forget() {
  known = undefined;
}

// The station may have been reloaded, or its clock set.
on("lost", forget);
setInterval(forget, 60000);

/** Resolves to `{ off }`, or to the `days` that the station keeps, which is 0 if a restart empties it. */
export function memory() {
  known = known || ask("history/about").then(({ time, days }) => {
    aheadMs = Date.parse(time) - Date.now();
    return { days };
  }, (error) => {
    if (error.status === 404) {
      return { off: true };
    }
    forget();
    throw error;
  });
  return known;
}

/** By the station's clock, which dated the history, once `memory` has answered. */
export function stationMs() {
  return Date.now() + aheadMs;
}

/** Why there is nothing earlier. `what` is such as "readings". */
export function limitOf({ off, days }, what) {
  if (off) {
    return `The history is off, so the station keeps no ${what}. Remove enabled = false from [history] to keep them.`;
  }
  return days ? `The station keeps up to ${days} days of ${what}.`
    : `The station has no data folder, so it forgets its ${what} when it restarts.`;
}

export function route(name, query) {
  return `history/${name}?${new URLSearchParams(Object.entries(query).filter(([, value]) => value))}`;
}

/** One page, oldest first. `before` is set if there may be older items, and `after` is where to ask for newer ones. */
export async function recall(name, query) {
  const { body, headers } = await answer(route(name, query), {}, PATIENCE_MS);
  const number = (header) => Number(headers.get(`Shackhand-${header}`));
  return { items: body, before: number("Before"), after: number("After") };
}
