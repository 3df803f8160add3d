// The audio band over the last twelve seconds, newest at the top. A click moves the modem's centre.
import { send } from "./api.js";
import { el, show } from "./dom.js";
import { wantSpectrum } from "./link.js";
import { control } from "./parts.js";
import { on, station, stateOf, watch } from "./station.js";

const TOP_HZ = 3200;
const LOWEST_HZ = 400;
const HIGHEST_HZ = 2900;
const SHIFT_HZ = 170;
const BINS = 410;
const ROWS = 120;
const BLANK_MS = 3000;
// In the station's half decibels, above the noise.
const RANGE = 90;
const KEY_STEPS = { ArrowLeft: -10, ArrowDown: -10, ArrowRight: 10, ArrowUp: 10, PageDown: -100, PageUp: 100 };

const percent = (hz) => `${100 * hz / TOP_HZ}%`;

let turn = Promise.resolve();
// The orders that the station's state has yet to show, newest first. A quick second step starts from the newest.
let ordered = [];
let shownHz;

// A place that was never ordered here is another's doing, and ends the wait too.
watch("modem/centre", ({ audio_hz: hz }) => {
  if (hz !== shownHz) {
    shownHz = hz;
    ordered = ordered.slice(0, Math.max(0, ordered.indexOf(hz)));
  }
});

function tune(where) {
  turn = turn.then(async () => {
    const hz = Math.min(HIGHEST_HZ, Math.max(LOWEST_HZ, Math.round(where(ordered[0] || shownHz))));
    ordered.unshift(hz);
    if (!await send("modem/centre", { audio_hz: hz })) {
      ordered.shift();
    }
  });
}

export const tuneTo = (hz) => tune(() => hz);

/** Lies over the waterfall's oldest rows, so that nothing moves when it appears. */
function wayBack() {
  const words = el("span", { role: "status" });
  const back = control("Back", () => tuneTo(stateOf("modem/centre").usual_hz), { id: "centre-back" });
  const node = el("div.moved", { id: "moved" }, words, back);
  watch(["modem/centre", "modem"], ({ usual_hz: hz }, { selcal }) => {
    node.hidden = !hz;
    show(words, selcal ? `Calls at ${hz} Hz may go unanswered.` : `Moved from ${hz} Hz.`);
  });
  return node;
}

function palette() {
  const pen = el("canvas", { width: 256, height: 1 }).getContext("2d");
  const ramp = pen.createLinearGradient(0, 0, 256, 0);
  getComputedStyle(document.documentElement).getPropertyValue("--waterfall").split(",")
    .forEach((colour, i, all) => ramp.addColorStop(i / (all.length - 1), colour.trim()));
  pen.fillStyle = ramp;
  pen.fillRect(0, 0, 256, 1);
  return new Uint32Array(pen.getImageData(0, 0, 256, 1).data.buffer);
}

function picture() {
  const canvas = el("canvas", { width: BINS, height: ROWS });
  const image = new ImageData(BINS, ROWS);
  const pixels = new Uint32Array(image.data.buffer);
  const shades = new Uint8Array(BINS * ROWS);
  let colours = palette();
  const paint = () => {
    shades.forEach((shade, i) => {
      pixels[i] = colours[shade];
    });
    canvas.getContext("2d").putImageData(image, 0, 0);
  };
  const blank = () => {
    shades.fill(0);
    paint();
  };
  let timer;
  on("spectrum", (row) => {
    // Rows stop when the sound card is lost, and a frozen picture would pass for steady signals.
    clearTimeout(timer);
    timer = setTimeout(blank, BLANK_MS);
    const levels = Uint8Array.from(atob(row.levels), (character) => character.charCodeAt(0));
    const sorted = levels.slice().sort();
    // A strong signal raises the floor, or its skirts would hide its two tones.
    const floor = Math.max(sorted[BINS / 2] - 10, sorted[BINS - 1] - RANGE * 0.9);
    shades.copyWithin(BINS, 0);
    shades.set(levels.map((level) => Math.min(255, Math.max(0, 255 * (level - floor) / RANGE))));
    paint();
  });
  on("lost", blank);
  on("theme", () => {
    colours = palette();
    paint();
  });
  return canvas;
}

function askWhileVisible(node) {
  let inView = false;
  const decide = () => wantSpectrum(inView && !document.hidden);
  new IntersectionObserver((changes) => {
    inView = changes[changes.length - 1].isIntersecting;
    decide();
  }, { rootMargin: "200px" }).observe(node);
  document.addEventListener("visibilitychange", decide);
}

function place(marker, hz, shiftHz = SHIFT_HZ) {
  marker.hidden = hz === undefined;
  marker.style.left = percent(hz - shiftHz / 2);
  marker.style.width = percent(shiftHz);
}

export function waterfall() {
  const ours = el("div.ours");
  const copied = el("div.copied", { title: "The signal being copied, or the last one" });
  const node = el("div.waterfall", {
    "id": "waterfall", "role": "slider", "tabindex": 0, "aria-label": "The modem's audio centre in hertz",
    "aria-valuemin": LOWEST_HZ, "aria-valuemax": HIGHEST_HZ, "aria-readonly": String(!station.operates),
  }, picture(), ours, copied);
  if (station.operates) {
    node.addEventListener("click", (event) => {
      const box = node.getBoundingClientRect();
      tuneTo(5 * Math.round((event.clientX - box.left) / box.width * TOP_HZ / 5));
    });
    node.addEventListener("keydown", (event) => {
      if (event.key in KEY_STEPS) {
        event.preventDefault();
        tune((hz) => hz + KEY_STEPS[event.key]);
      }
    });
  }
  watch(["modem/centre", "modem", "modem/mode"], ({ audio_hz: hz, heard_hz: heardHz }, now, { settings = {} }) => {
    place(ours, hz, now.mode !== "arq" && Number(settings.shift_hz) || undefined);
    place(copied, now.centre_hz || heardHz, now.shift_hz);
    copied.classList.toggle("ended", !now.centre_hz);
    node.setAttribute("aria-valuenow", hz || "");
  });
  askWhileVisible(node);
  const marks = [500, 1000, 1500, 2000, 2500, 3000].map((hz) => {
    const mark = el("span", {}, String(hz));
    mark.style.left = percent(hz);
    return mark;
  });
  const { receivers, modem_radio: radio } = station.layout;
  const withheld = receivers.some(({ name, offered }) => name === radio && !offered);
  return el("div.band", {}, el("div.scale", { "aria-hidden": "true" }, marks), el("div.picture", {}, node, wayBack()),
    withheld && el("p.detail", {}, "No waterfall: this radio's sound card carries one-time codes."));
}
