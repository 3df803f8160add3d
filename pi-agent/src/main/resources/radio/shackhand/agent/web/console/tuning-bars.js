// AD7I's two bar graphs (QEX, November 1989): one dot to put on the target, or two to straddle it.
import { el } from "./dom.js";
import { notice } from "./notice.js";
import { control } from "./parts.js";
import { on, stateOf } from "./station.js";
import { tuneTo } from "./waterfall.js";

const STEP_HZ = 20;
const EACH_SIDE = 15;
const BLANK_MS = 1000;

function bar(label) {
  const leds = Array.from({ length: 2 * EACH_SIDE + 1 }, (unused, i) => el(i === EACH_SIDE ? "i.target" : "i"));
  const graph = el("div.leds", { role: "img", id: `bar-${label.toLowerCase()}` }, leds);
  const set = (offsetsHz) => {
    const lit = offsetsHz.map((hz) => EACH_SIDE + Math.round(hz / STEP_HZ));
    leds.forEach((led, i) => led.classList.toggle("lit", lit.includes(i)));
    graph.setAttribute("aria-label", `${label}: ${offsetsHz.map((hz) => `${hz} Hz`).join(" and ") || "no signal"}`);
  };
  set([]);
  return { nodes: [el("span.legend", {}, label), graph], set };
}

export function tuningBars() {
  const centre = bar("Centre");
  const spectral = bar("Spectral");
  let middleHz;
  let timer;
  const draw = (tones) => {
    const ownHz = stateOf("modem/centre").audio_hz;
    middleHz = tones && Math.round((tones.low_hz + tones.high_hz) / 2);
    centre.set(tones ? [middleHz - ownHz] : []);
    spectral.set(tones ? [tones.low_hz - ownHz, tones.high_hz - ownHz] : []);
  };
  on("spectrum", ({ tones }) => {
    draw(tones);
    clearTimeout(timer);
    timer = setTimeout(draw, BLANK_MS);
  });
  on("lost", () => draw());
  const net = () => {
    const hz = stateOf("modem").centre_hz || middleHz || stateOf("modem/centre").heard_hz;
    return hz ? tuneTo(hz) : notice("There is no signal to net to: none has been copied on this frequency.");
  };
  return el("div.bars", {}, centre.nodes, spectral.nodes,
    control("Net", net, { title: "Move the centre to the signal being copied, or the last one", id: "net" }));
}
