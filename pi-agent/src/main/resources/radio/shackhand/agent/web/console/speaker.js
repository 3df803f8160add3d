// Plays a stream of 8 kHz mu-law bytes, with only what a browser offers to a page on plain http.

const RATE = 8000;
const LEVELS = Float32Array.from({ length: 256 }, (_, byte) => {
  const code = byte << 24 >> 24;
  return Math.sign(code) * (256 ** (Math.abs(code) / 127) - 1) / 255;
});

// Sound starts this far ahead, to ride out a late frame. It starts afresh, and what waits is thrown away, whenever a
// stall, a burst or the drift of two clocks takes it outside these bounds.
const AHEAD_S = 0.12;
const LEAST_AHEAD_S = 0.01;
const MOST_AHEAD_S = 0.25;

// A browser would resample each piece alone, with a click at every joint, and old iPhones refuse so low a rate.
const TAPS = 24;
const PHASES = 256;

function kernel(phase) {
  return Float32Array.from({ length: TAPS }, (_, tap) => {
    const angle = Math.PI * (tap - (TAPS / 2 - 1) - phase / PHASES);
    return (angle === 0 ? 1 : Math.sin(angle) / angle) * Math.cos(angle / TAPS) ** 2;
  });
}

/** Returns a function that takes each piece of the stream, and gives it at that rate. */
function resampler(rate) {
  const kernels = Array.from({ length: PHASES }, (_, phase) => kernel(phase));
  let held = [];
  let at = 0;
  return (bytes) => {
    const input = [...held, ...Array.from(bytes, (byte) => LEVELS[byte])];
    const output = [];
    for (; at + TAPS <= input.length; at += RATE / rate) {
      const first = Math.floor(at);
      const weights = kernels[Math.floor((at - first) * PHASES)];
      let sum = 0;
      for (let tap = 0; tap < TAPS; tap++) {
        sum += weights[tap] * input[first + tap];
      }
      output.push(sum);
    }
    held = input.slice(Math.floor(at));
    at %= 1;
    return output;
  };
}

/** Call it during a tap, or the browser keeps it silent. `paused` is called if the browser takes the sound away. */
export function speaker(paused) {
  if (navigator.audioSession) {
    // Otherwise an iPhone's ring switch mutes it.
    navigator.audioSession.type = "playback";
  }
  const context = new (window.AudioContext || window.webkitAudioContext)();
  const rate = context.sampleRate;
  const resample = resampler(rate);
  const waiting = new Set();
  // In whole samples, so that the pieces join exactly.
  let next = 0;
  context.onstatechange = () => context.state !== "running" && paused();
  context.resume();
  return {
    /** Returns false while the browser has not started the sound. */
    play(bytes) {
      const samples = resample(bytes);
      if (context.state === "running" && samples.length > 0) {
        const ahead = next / rate - context.currentTime;
        if (ahead < LEAST_AHEAD_S || ahead > MOST_AHEAD_S) {
          waiting.forEach((piece) => piece.stop());
          waiting.clear();
          next = Math.round((context.currentTime + AHEAD_S) * rate);
        }
        const buffer = context.createBuffer(1, samples.length, rate);
        buffer.getChannelData(0).set(samples);
        const piece = Object.assign(context.createBufferSource(), { buffer, onended: () => waiting.delete(piece) });
        piece.connect(context.destination);
        piece.start(next / rate);
        waiting.add(piece);
        next += samples.length;
      }
      return context.state === "running";
    },
    close() {
      context.onstatechange = null;
      context.close();
    },
  };
}
