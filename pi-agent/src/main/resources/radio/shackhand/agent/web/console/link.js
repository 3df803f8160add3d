// The socket that carries the station's news, and the judgement of whether that news is current.
import { lose, take } from "./station.js";

// The station sends a frame at least every second.
const STALE_MS = 3000;
const REPLY_MS = 2000;

let socket;
let watching = false;
let repliedMs = 0;

export function socketTo(path) {
  return new WebSocket(new URL(`api/${path}`, document.baseURI).href.replace(/^http/, "ws"));
}

function reply() {
  if (socket && socket.readyState === WebSocket.OPEN) {
    socket.send(watching ? "watch" : "rest");
    repliedMs = performance.now();
  }
}

/** The station makes a spectrum only while someone can see it. */
export function wantSpectrum(wanted) {
  watching = wanted;
}

/** Follows the station, and resolves once the link is lost. */
export function follow() {
  return new Promise((resolve) => {
    let timer;
    let leastLagMs = Infinity;
    let told;
    let heardMs = Date.now();
    const end = (reason) => {
      clearTimeout(timer);
      socket.onmessage = socket.onclose = null;
      document.removeEventListener("visibilitychange", wake);
      socket.close();
      lose(reason);
      resolve();
    };
    const expect = (ms) => {
      clearTimeout(timer);
      timer = setTimeout(end, ms, "the station has gone quiet");
    };
    // A phone stops a hidden page's timers and its steady clock, so only the wall clock knows how long it slept.
    const wake = () => Date.now() - heardMs > STALE_MS && end("the page was asleep");
    document.addEventListener("visibilitychange", wake);
    socket = socketTo("live");
    socket.onclose = () => end("the connection has closed");
    socket.onmessage = (message) => {
      const frame = JSON.parse(message.data, (key, value) => value === null ? undefined : value);
      // A slow network delivers a steady stream of old news. The creep allows for the two clocks' drift.
      const lagMs = performance.now() - frame.ms;
      leastLagMs = Math.min(leastLagMs + 0.2, lagMs);
      if (!frame.ticking) {
        end("the station's control loop has stalled");
      } else if (lagMs - leastLagMs > STALE_MS) {
        end("the network is too slow");
      } else {
        expect(STALE_MS);
        heardMs = Date.now();
        take(frame);
        if (told !== watching || performance.now() - repliedMs > REPLY_MS) {
          told = watching;
          reply();
        }
      }
    };
    expect(2 * STALE_MS);
  });
}
