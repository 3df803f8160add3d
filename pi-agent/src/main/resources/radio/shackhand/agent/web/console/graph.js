// One sensor over a span: its chart, and the same in words and as a table.
import { chart, stateOfStep } from "./chart.js";
import { date, DAY_MS, duration, HOUR_MS, iso, MINUTE_MS, moment, month, year } from "./dates.js";
import { el, figure, show } from "./dom.js";
import { recall, route } from "./recall.js";
import { reading } from "./sensors.js";
import { station, watch } from "./station.js";

const STEP_MS = { minute: MINUTE_MS, hour: HOUR_MS, day: DAY_MS };
const MOST_EVENTS = 1000;
const MOST_LISTED = 50;

// By the span's step: how much of a time's text the rows of the table share, and what such a row is called.
const ROWS = {
  minute: [13, (ms) => moment(ms - ms % HOUR_MS)],
  hour: [10, date],
  day: [7, (ms) => `${month(ms)} ${year(ms)}`],
};

/** The page knows the station's time only to within the network's delay, so the latest span is asked for amply. */
function endOf({ toMs, latest }) {
  return iso(latest ? toMs + MINUTE_MS : toMs);
}

/** A stop ends an alarm too, and after a crash only the next start tells of that. */
async function readAlarms(name, span) {
  const { fromMs, toMs } = span;
  const query = { type: "fault,fault-cleared,started,stopped", source: `sensor/${name}` };
  const within = await recall("events", { ...query, from: iso(fromMs), to: endOf(span), limit: MOST_EVENTS });
  const earlier = within.before ? [] : (await recall("events", { ...query, to: iso(fromMs), limit: 1 })).items;
  const alarms = [];
  let open;
  for (const { type, time, summed = 1 } of [...earlier, ...within.items]) {
    if (type === "fault" && !open) {
      open = { fromMs: Date.parse(time), toMs, times: summed };
      alarms.push(open);
    } else if (type !== "fault" && open) {
      Object.assign(open, { toMs: Date.parse(time), end: type });
      open = undefined;
    }
  }
  return { alarms, alarmsCut: within.before > 0 };
}

async function readSteps(name, step, fromMs, span) {
  const { items } = await recall(`sensor/${name}`, { step, from: iso(fromMs), to: endOf(span) });
  return items.map((item) => ({ ...item, ms: Date.parse(item.time) }));
}

/** Of `had`, which is what was read of the same span a while ago, only the last step can have changed. */
async function read(meter, span, had) {
  const last = had && had.steps.filter(({ ms }) => ms >= span.fromMs && ms < span.toMs).pop();
  let step = last ? had.step : span.step;
  let steps = await readSteps(meter.name, step, last ? last.ms : span.fromMs, span);
  if (last) {
    steps = [...had.steps.filter(({ ms }) => ms < last.ms && ms + had.stepMs > span.fromMs), ...steps];
  } else if (steps.length === 0 && step === "minute") {
    // Minutes are the first to go when the history is full.
    step = "hour";
    steps = await readSteps(meter.name, step, span.fromMs, span);
  }
  const alarms = station.operates ? await readAlarms(meter.name, span) : { alarms: [] };
  return { meter, steps, step, stepMs: STEP_MS[step], ...alarms };
}

function together(steps) {
  const lowest = steps.reduce((a, b) => b.min <= a.min ? b : a);
  const highest = steps.reduce((a, b) => b.max >= a.max ? b : a);
  const mean = steps.reduce((sum, step) => sum + step.mean, 0) / steps.length;
  return { lowest, highest, min: lowest.min, max: highest.max, mean };
}

function stateWords({ states: [off, on] }, step) {
  return { off, on, both: `${off} and ${on}` }[stateOfStep(step)];
}

function startOf({ step }, { ms }) {
  return step === "day" ? date(ms) : moment(ms);
}

function facts(data) {
  const { meter, steps, alarms, alarmsCut } = data;
  const fact = (label, value, detail, selector = "div") =>
    el(selector, {}, el("dt.legend", {}, label), el("dd", {}, el("b", {}, value), detail && el("small", {}, detail)));
  const count = alarms.reduce((sum, { times }) => sum + times, 0);
  const limits = [["below", meter.low], ["above", meter.high]].filter(([, limit]) => limit !== undefined);
  const rule = meter.states.length > 0 ? limits.map(([side]) => `when ${meter.states[side === "above" ? 1 : 0]}`)
    : limits.map(([side, limit]) => `${side} ${reading(meter, limit)}`);
  const alarmFact = station.operates ? (rule.length > 0 || count > 0)
    && fact("Alarms", `${alarmsCut ? "over " : ""}${count || "none"}`, rule.join(", "), "div.wide")
    : rule.length > 0 && fact("Alarm", "", rule.join(", "), "div.wide");
  if (steps.length === 0) {
    return [fact("Readings", "none"), alarmFact];
  } else if (meter.states.length > 0) {
    const last = (word, other) => {
      const step = steps.filter((each) => stateOfStep(each) !== other).pop();
      return fact(`Last ${word}`, step ? startOf(data, step) : "not in this time");
    };
    return [last(meter.states[1], "off"), last(meter.states[0], "on"), alarmFact];
  }
  const { lowest, highest, mean } = together(steps);
  return [
    fact("Lowest", reading(meter, lowest.min), startOf(data, lowest)),
    fact("Mean", reading(meter, mean)),
    fact("Highest", reading(meter, highest.max), startOf(data, highest)),
    alarmFact,
  ];
}

function table({ meter, steps }, span) {
  const [shared, label] = ROWS[span.step];
  const groups = new Map();
  const stepMs = STEP_MS[span.step];
  for (let ms = span.fromMs - span.fromMs % stepMs; ms < span.toMs; ms += stepMs) {
    groups.set(iso(ms).slice(0, shared), { ms, own: [] });
  }
  steps.map((step) => [groups.get(step.time.slice(0, shared)), step])
    .forEach(([group, step]) => group && group.own.push(step));
  const columns = meter.states.length > 0 ? ["State"] : ["Lowest", "Mean", "Highest"];
  const cells = (all) => meter.states.length > 0 ? [stateWords(meter, all)]
    : [all.min, all.mean, all.max].map((value) => figure(value, meter.decimals));
  return el("table", {}, el("caption.spoken", {}, meter.unit ? `${meter.name}, in ${meter.unit}` : meter.name),
    el("tr", {}, ["UTC", ...columns].map((name) => el("th", {}, name))),
    [...groups.values()].reverse().map(({ ms, own }) => el("tr", {}, el("th", { scope: "row" }, label(ms)),
      own.length > 0 ? cells(together(own)).map((cell) => el("td", {}, cell))
        : el("td.detail", { colspan: columns.length }, "no reading"))));
}

function alarmList({ alarms, alarmsCut }, span) {
  const length = ({ fromMs, toMs, end }) => ({
    "fault-cleared": `for ${duration(toMs - fromMs)}`,
    "stopped": `for ${duration(toMs - fromMs)}, until the station stopped`,
    "started": "until the station went down",
  })[end] || (span.latest ? "still open" : "still open at the end of this time");
  return el("ul", {},
    alarms.slice(-MOST_LISTED).reverse()
      .map((alarm) => el("li", {}, `Alarm ${moment(alarm.fromMs)}, ${length(alarm)}`)),
    (alarmsCut || alarms.length > MOST_LISTED) && el("li", {}, "Earlier alarms are in the log."));
}

function key({ meter, step, alarms }) {
  const [off, on] = meter.states;
  const parts = off ? { off, both: "both", on } : { mean: `mean by the ${step}`, range: "range" };
  return Object.entries({ ...parts, ...alarms.length > 0 && { alarm: "alarm" } })
    .map(([kind, words]) => el("span", {}, el(`i.${kind}`), words));
}

export function graph(meter) {
  const now = el("b.now");
  const plot = el(meter.states.length > 0 ? "div.plot.strip" : "div.plot", { role: "img" });
  const caption = el("p.caption");
  const summary = el("dl");
  const listed = el("div");
  const more = el("details", { toggle: () => tabulate() }, el("summary", {}, "As a table"), listed);
  const node = el("article.graph", { id: `graph-${meter.name}` },
    el("header", {}, el("h3", {}, meter.name), now), plot, caption, summary, more);
  let data;
  let span;
  let drawn;

  function tabulate() {
    if (data && more.open) {
      const query = { from: iso(span.fromMs), to: endOf(span), step: data.step, format: "csv" };
      listed.replaceChildren(alarmList(data, span), table(data, span),
        el("a", { href: `api/${route(`sensor/${meter.name}`, query)}`, download: true }, "Download as CSV"));
    }
  }

  function draw() {
    if (data && plot.clientWidth > 0) {
      drawn = chart(data, span, plot.clientWidth);
      plot.replaceChildren(drawn.node);
      caption.replaceChildren(...data.steps.length > 0 ? key(data) : ["No readings in this time."]);
    }
  }

  function present(found, asked) {
    [data, span] = [found, asked];
    summary.replaceChildren(...facts(data).filter(Boolean));
    plot.setAttribute("aria-label", `Graph of ${meter.name}, ${span.words}. Its figures and a table follow.`);
    draw();
    tabulate();
  }

  function point(event) {
    if (data && drawn) {
      const ms = Math.min(span.toMs, Math.max(span.fromMs, drawn.timeAt(event.offsetX)));
      // A pixel may hold several steps, and a dip in any of them is what the eye has picked.
      const under = data.steps.filter((step) =>
        Math.abs(step.ms + data.stepMs / 2 - ms) <= Math.max(data.stepMs / 2, drawn.pixelMs));
      const all = under.length > 0 && together(under);
      drawn.point(ms);
      show(caption, `${startOf(data, under[0] || { ms })}: ` + (!all ? "no reading"
        : meter.states.length > 0 ? stateWords(meter, all)
          : `${reading(meter, all.mean)} (${figure(all.min, meter.decimals)} to ${figure(all.max, meter.decimals)})`));
    }
  }

  plot.addEventListener("pointermove", point);
  plot.addEventListener("pointerdown", point);
  plot.addEventListener("pointerleave", ({ pointerType }) => pointerType === "mouse" && draw());
  new ResizeObserver(draw).observe(plot);
  watch(`sensor/${meter.name}`, ({ value, alarm }) => {
    show(now, value === undefined ? undefined : `${reading(meter, value)} now${alarm ? ", in alarm" : ""}`);
    now.classList.toggle("alarm", Boolean(alarm));
  });

  return {
    node,
    clear: () => {
      data = undefined;
      [plot, summary, listed].forEach((part) => part.replaceChildren());
      plot.setAttribute("aria-label", `${meter.name}, not read yet`);
      show(caption, "Reading…");
    },
    /** Resolves to whether it could be read. The answer is dropped unless it is still `wanted()`. */
    load: async (asked, wanted) => {
      try {
        const found = await read(meter, asked, data);
        if (wanted()) {
          present(found, asked);
        }
        return true;
      } catch (error) {
        show(caption, `Cannot read the history: ${error.message}.`);
        return false;
      }
    },
  };
}
