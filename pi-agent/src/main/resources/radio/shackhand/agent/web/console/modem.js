// The modem's panel: its figures, the means to tune, and the terminal.
import { el, figure, show } from "./dom.js";
import { modes } from "./modes.js";
import { lamp, panel, readout } from "./parts.js";
import { has, station, watch } from "./station.js";
import { terminal } from "./terminal.js";
import { tuningBars } from "./tuning-bars.js";
import { waterfall } from "./waterfall.js";

const WITH = { calling: " ", sending: " to ", receiving: " from " };

function doing({ state, mode, other }, moved) {
  if (state === "standby") {
    return moved ? "standby, off centre" : state;
  }
  return state && `${mode.toUpperCase()} ${state}${other && state in WITH ? WITH[state] + other : ""}`;
}

export function modem() {
  if (!has("modem")) {
    return null;
  }
  const sign = lamp();
  const figures = ["Centre", "RF", "S/N", "Speed", "Unsent"].map((label) => readout(label));
  const { modem_radio: radio, lower_sideband: lower } = station.layout;
  watch(["modem", "modem/centre", `radio/${radio}`], (now, centre, { frequency_khz: dialKhz, ptt }) => {
    const { audio_hz: hz, usual_hz: moved } = centre;
    const tone = now.state === "standby" ? moved && "warn" : "good";
    sign.set(doing(now, moved), ptt === "ON" ? "air" : tone);
    const linked = now.mode === "arq";
    const speed = now.wpm ? figure(now.wpm, 0, " wpm") : now.baud && `${now.baud} Bd`;
    // A link has only one speed, so its repeats take that place.
    show(figures[3].node.firstChild, linked ? "Repeats" : "Speed");
    [
      figure(hz, 0, " Hz"),
      figure(dialKhz && dialKhz + (lower ? -hz : hz) / 1000, 2, " kHz"),
      figure(now.snr_db, 0, " dB"),
      linked ? figure(now.repeat_rate && 100 * now.repeat_rate, 0, " %") : speed,
      now.unsent,
    ].forEach((value, i) => figures[i].set(value));
  });
  return panel("Modem", sign.node, el("div.desk", {},
    waterfall(), tuningBars(), el("div.figures", {}, figures.map(({ node }) => node)), modes(), terminal()));
}
