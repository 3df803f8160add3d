// Lets an operator hear one receiver at a time.
import { el } from "./dom.js";
import { socketTo } from "./link.js";
import { button, lamp, light, line, panel } from "./parts.js";
import { speaker } from "./speaker.js";
import { station } from "./station.js";

const SILENT_MS = 3000;

// The station drops a listener that does not say what it has had. This is a fifth of a second.
const REPORT_BYTES = 1600;

/** Returns a function that stops it. `ended` is then called, with the reason if it stopped by itself. */
export function hear(radio, playing, ended) {
  const socket = socketTo(`listen/${encodeURIComponent(radio)}`);
  const sound = speaker(() => end("the browser paused the sound"));
  let timer = setTimeout(end, 2 * SILENT_MS, "the station did not answer");
  let unreported = 0;
  function end(reason) {
    clearTimeout(timer);
    socket.onmessage = socket.onclose = null;
    socket.close();
    sound.close();
    ended(reason);
  }
  socket.binaryType = "arraybuffer";
  socket.onclose = (event) => end(event.reason || "the connection has closed");
  socket.onmessage = ({ data }) => {
    clearTimeout(timer);
    timer = setTimeout(end, SILENT_MS, "no sound is arriving");
    playing(sound.play(new Uint8Array(data)));
    unreported += data.byteLength;
    if (unreported >= REPORT_BYTES) {
      socket.send(unreported);
      unreported = 0;
    }
  };
  return () => end();
}

export function listen() {
  let current;
  const receiver = ({ name, offered }) => {
    const sign = lamp();
    const ended = (reason) => {
      current = undefined;
      light(key, false);
      sign.set(reason ? `Stopped: ${reason}.` : "off", reason && "warn");
    };
    const playing = (audible) => sign.set(audible ? "listening" : "waiting for the browser's sound", audible && "good");
    const key = button("Listen", () => {
      const before = current;
      if (before) {
        before.stop();
      }
      if (!before || before.name !== name) {
        current = { name, stop: hear(name, playing, ended) };
        light(key, true);
        sign.set("connecting");
      }
    }, { "id": `listen-${name}`, "aria-label": `Listen to ${name}` });
    sign.node.setAttribute("role", "status");
    light(key, false);
    sign.set(offered ? "off" : "Not offered: its sound card carries one-time codes.");
    return line(name, sign, offered && key);
  };
  const all = station.layout.receivers;
  return station.operates && all.length > 0 && panel("Listen", null, el("div.pair", {}, all.map(receiver)));
}
