// Draws one sensor's steps over a span of time. It is drawn to the pixel, so its words keep their size on a phone.
import { DAY_MS, clock, HOUR_MS, month, weekday } from "./dates.js";
import { figure, svg } from "./dom.js";

const TOP = 8;
const AXIS = 20;
const RIGHT = 4;

/** Steps that follow one another with no gap, and are alike by `kind`. */
function runs(steps, stepMs, kind = () => "") {
  const found = [];
  steps.forEach((step, i) => {
    if (i === 0 || step.ms - steps[i - 1].ms > stepMs || kind(step) !== kind(steps[i - 1])) {
      found.push([]);
    }
    found[found.length - 1].push(step);
  });
  return found;
}

/** Round values that take in all the readings. A steady one is not blown up into its own noise. */
function levels(steps, decimals) {
  const least = Math.min(...steps.map(({ min }) => min));
  const most = Math.max(...steps.map(({ max }) => max));
  const rough = Math.max((most - least) / 4, 10 ** -decimals);
  const power = 10 ** Math.floor(Math.log10(rough));
  const size = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999);
  const first = Math.floor(least / size);
  const count = Math.max(2, Math.ceil(most / size) - first);
  const places = Math.max(0, -Math.floor(Math.log10(size) + 0.001));
  return Array.from({ length: count + 1 }, (none, i) => (first + i) * size)
    .map((value) => ({ value, label: figure(value, places) }));
}

function times({ fromMs, toMs }, width) {
  const days = (toMs - fromMs) / DAY_MS;
  const size = days > 1 ? DAY_MS : (width < 420 ? 6 : 3) * HOUR_MS;
  const found = [];
  for (let ms = Math.ceil(fromMs / size) * size; ms <= toMs; ms += size) {
    const at = new Date(ms);
    if (days <= 7) {
      found.push({ ms, label: days > 1 ? weekday(ms).slice(0, 3) : clock(ms) });
    } else if (at.getUTCDate() === 1 && (width >= 420 || at.getUTCMonth() % 2 === 0)) {
      found.push({ ms, label: month(ms) });
    }
  }
  return found;
}

function curves({ meter, steps, stepMs }, scale, x, bottom, span) {
  const [low, high] = [scale[0].value, scale[scale.length - 1].value];
  const y = (value) => (bottom - (value - low) / (high - low) * (bottom - TOP)).toFixed(1);
  const across = (value, kind) => svg("path", { class: kind, d: `M${x(span.fromMs)} ${y(value)}H${x(span.toMs)}` });
  const points = (run, key) => run.map((step) => `${x(step.ms + stepMs / 2)} ${y(step[key])}`);
  const unbroken = runs(steps, stepMs);
  return [
    scale.map(({ value, label }) =>
      [across(value, "grid"), svg("text", { class: "level", x: x(span.fromMs) - 6, y: y(value) }, label)]).flat(),
    svg("path", { class: "range", d: unbroken
      .map((run) => `M${[...points(run, "max"), ...points(run, "min").reverse()].join("L")}Z`).join("") }),
    svg("path", { class: "mean", d: unbroken.map((run) => `M${points(run, "mean").join("L")}h0`).join("") }),
    // A short stretch, such as a new station's first minutes, would be too small to see.
    unbroken.filter((run) => x(run[run.length - 1].ms) - x(run[0].ms) < 2)
      .map(([step]) => svg("circle", { class: "mean", cx: x(step.ms + stepMs / 2), cy: y(step.mean), r: 1.25 })),
    [meter.low, meter.high].filter((limit) => limit >= low && limit <= high).map((limit) => across(limit, "limit")),
  ];
}

export function stateOfStep({ min, max }) {
  return max < 0.5 ? "off" : min < 0.5 ? "both" : "on";
}

/** A switch's states. The rarer are drawn last, and no thinner than can be seen. */
function strip({ steps, stepMs }, block) {
  const all = runs(steps, stepMs, stateOfStep);
  const blocks = (state) => all.filter(([first]) => stateOfStep(first) === state)
    .map((run) => block(state, run[0].ms, run[run.length - 1].ms + stepMs, TOP));
  const count = (state) => steps.filter((step) => stateOfStep(step) === state).length;
  return ["off", "both", "on"].sort((a, b) => count(b) - count(a)).map(blocks);
}

/** Returns the picture, the time at a distance from its left, and a way to put its cursor at a time or take it away. */
export function chart(data, span, width) {
  const { meter, steps, alarms } = data;
  const isSwitch = meter.states.length > 0;
  const bottom = isSwitch ? 44 : 140;
  const scale = isSwitch || steps.length === 0 ? [] : levels(steps, meter.decimals);
  const left = Math.max(40, ...scale.map(({ label }) => 8 + 7 * label.length));
  const perMs = (width - left - RIGHT) / (span.toMs - span.fromMs);
  const x = (ms) => Number((left + perMs * (Math.min(span.toMs, Math.max(span.fromMs, ms)) - span.fromMs)).toFixed(1));
  const block = (kind, fromMs, toMs, top, foot = bottom) =>
    svg("rect", { class: kind, x: x(fromMs), y: top, width: Math.max(2, x(toMs) - x(fromMs)), height: foot - top });
  const cursor = svg("path", { class: "cursor" });
  const node = svg("svg", { "width": width, "height": bottom + AXIS, "aria-hidden": "true" },
    times(span, width).map(({ ms, label }) => [
      svg("path", { class: "grid", d: `M${x(ms)} ${TOP}V${bottom + 4}` }),
      x(ms) < width - 16 && svg("text", { x: x(ms), y: bottom + 12 }, label)]),
    alarms.map(({ fromMs, toMs }) =>
      [!isSwitch && block("alarmed", fromMs, toMs, TOP), block("alarm", fromMs, toMs, 0, TOP - 2)]),
    isSwitch ? strip(data, block) : scale.length > 0 && curves(data, scale, x, bottom, span),
    cursor);
  return {
    node,
    timeAt: (px) => span.fromMs + (px - left) / perMs,
    pixelMs: 1 / perMs,
    point: (ms) => cursor.setAttribute("d", ms === undefined ? "" : `M${x(ms)} 0V${bottom}`),
  };
}
