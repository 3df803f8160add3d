// Each radio's dial and PTT, and the synthesizer's lock.
import { send } from "./api.js";
import { el, figure, show } from "./dom.js";
import { keep } from "./kept.js";
import { notice } from "./notice.js";
import { control, field, form, lamp, line, panel, submitButton } from "./parts.js";
import { scanner } from "./scanner.js";
import { has, station, stateOf, watch } from "./station.js";
import { typedKhz } from "./typed.js";

const STATE_LAG_MS = 1000;

function lock() {
  const sign = lamp();
  watch("synthesizer", ({ locked }) => {
    sign.set(locked === undefined ? undefined : locked ? "PLL locked" : "PLL unlocked", locked ? "good" : "warn");
  });
  return sign.node;
}

/** Steps go one at a time, each from the last, since the state is a moment behind a quick finger. */
function stepper(path) {
  let last = Promise.resolve();
  return (khz) => () => {
    last = last.then(async (before) => {
      const from = before && performance.now() - before.ms < STATE_LAG_MS ? before.khz : stateOf(path).frequency_khz;
      if (from === undefined) {
        notice("Not sent: the frequency is not known. Type one, and press Tune.");
        return undefined;
      }
      const to = Number((from + khz).toFixed(3));
      return await send(path, { frequency_khz: to }) && { khz: to, ms: performance.now() };
    });
  };
}

function dial(path, name, synthesized) {
  const digits = el("span.digits", { id: `dial-${name}` });
  const entry = field("New", {
    "id": `tune-${name}`, "inputmode": "decimal", "placeholder": "kHz", "maxlength": 24,
    "aria-label": `New frequency of ${name} in kHz`,
  });
  const complaint = el("p.detail.complaint", { role: "alert" });
  const step = stepper(path);
  function tune() {
    try {
      const khz = typedKhz(entry.input.value);
      const fits = !synthesized || Number.isInteger(khz);
      show(complaint, fits ? "" : `The synthesizer tunes in whole kHz. Type ${Math.floor(khz)} or ${Math.ceil(khz)}.`);
      if (fits) {
        send(path, { frequency_khz: khz });
      }
    } catch (error) {
      show(complaint, error.message);
    }
  }
  keep(entry.input, entry.input.id);
  watch(path, (now) => show(digits, figure(now.frequency_khz, synthesized ? 0 : 2)));
  return el("div.dial", {},
    el("div.window", {}, el("span.side", {}, el("span.legend", {}, name), synthesized && lock()),
      digits, el("span.unit", {}, "kHz")),
    form("form.row", tune,
      control("−1", step(-1), { "aria-label": `${name} down 1 kHz` }),
      control("+1", step(1), { "aria-label": `${name} up 1 kHz` }),
      entry.node, submitButton("Tune")),
    complaint);
}

/** An S-unit is 6 dB. */
function signal(db) {
  return db > 0 ? `S9+${db} dB` : `S${Math.max(0, 9 + Math.round(db / 6))}`;
}

/** What a radio on CAT tells of itself. What it does not tell is left out. */
function settings({ name, modes }) {
  const path = `radio/${name}`;
  const told = el("span.legend", { id: `cat-${name}` });
  const shown = () => stateOf(path).mode || "";
  const picker = el("select", {
    "aria-label": `Mode of ${name}`, "disabled": !station.operates,
    "change": () => send(path, { mode: picker.value }).then(() => (picker.value = shown())),
  }, modes.map((value) => el("option", { value }, value)));
  let mode = null;
  watch(path, (now) => {
    // Only at a change, or the S-meter would undo a choice that is being made.
    if (now.mode !== mode) {
      mode = now.mode;
      picker.value = shown();
    }
    show(told, [
      now.power === "OFF" && "switched off",
      now.mode,
      now.filter_hz && `filter ${now.filter_hz} Hz`,
      now.split === "ON" && `split ${figure(now.split_khz, 2, " kHz")}`,
      now.power_percent !== undefined && `power ${now.power_percent} %`,
      now.strength_db !== undefined && signal(now.strength_db),
      now.swr && `SWR ${figure(now.swr, 1)}`,
    ].filter(Boolean).join(" · "));
  });
  return el("div.dial", {}, told, el("div.row", {}, picker,
    ["on", "off"].map((word) => control(`Switch ${word}`, () => send(path, { power: word }),
      { "aria-label": `Switch ${name} ${word}` }))));
}

function ptt({ name, transmits }) {
  const path = `radio/${name}`;
  const sign = lamp();
  // Two buttons: with one, a lease that ran out under the finger would turn an unkey into a key.
  const levers = el("div.row.tabs", {},
    control("Key 10 s", () => send(path, "ON"), { "aria-label": `Key ${name} for 10 seconds` }),
    control("Unkey", () => send(path, "OFF"), { "aria-label": `Unkey ${name}` }));
  watch(path, (now) => {
    const keyed = now.ptt && now.ptt === "ON";
    sign.set(now.ptt && (keyed ? "on air" : now.inhibit || "receiving"), keyed ? "air" : now.inhibit && "warn");
  });
  return line(name, sign, transmits && levers);
}

export function radios() {
  const all = station.layout.radios;
  const spare = has("synthesizer") && !all.some((radio) => radio.synthesized);
  return (all.length > 0 || spare) && panel("Radios", null,
    all.filter((radio) => radio.tunes)
      .flatMap((radio) => [dial(`radio/${radio.name}`, radio.name, radio.synthesized), radio.modes && settings(radio)]),
    spare && dial("synthesizer", "synthesizer", true),
    has("scanner") && scanner(),
    el("div.pair", {}, all.map(ptt)));
}
