// Dates in words. All are in UTC, as in a station's log.

export const MINUTE_MS = 60000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

// Each takes an instant's text, or its milliseconds.
export const iso = (time) => new Date(time).toISOString();
export const clock = (time) => iso(time).slice(11, 16);
export const weekday = (time) => DAYS[new Date(time).getUTCDay()];
export const month = (time) => MONTHS[new Date(time).getUTCMonth()];
export const year = (time) => new Date(time).getUTCFullYear();
export const day = (time) => `${new Date(time).getUTCDate()} ${month(time)}`;
export const date = (time) => `${day(time)} ${year(time)}`;
export const moment = (time) => `${day(time)} ${clock(time)}`;

export function duration(ms) {
  const [size, unit] = [[DAY_MS, "days"], [HOUR_MS, "h"], [MINUTE_MS, "min"]].find(([each]) => ms >= 2 * each)
    || [1000, "s"];
  return `${Math.round(ms / size)} ${unit}`;
}
