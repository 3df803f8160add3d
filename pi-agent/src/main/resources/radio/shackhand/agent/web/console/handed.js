// The texts that this tab has handed to the modem. Only the station knows what became of each, so it is asked.
import { ask } from "./api.js";
import { station } from "./station.js";

const KEY = "handed";
const MOST_ASKED = 100;
// The station refuses a command that is over 10 s old, so one that it has not had by then will never be sent.
const ON_ITS_WAY_MS = 11000;

let pieces = JSON.parse(sessionStorage.getItem(KEY)) || [];

const save = () => sessionStorage.setItem(KEY, JSON.stringify(pieces));
const keysRadio = ({ mode }) => mode && mode !== "arq";

export const outstanding = () => pieces.length;

/** Until this is so, nothing more may be handed over, or it could overtake the text that is in doubt. */
export const allTaken = () => pieces.every(({ taken }) => taken);

export const unsent = () => pieces.map((piece) => piece.unsent).join("");

function post(piece) {
  const body = JSON.stringify({ mode: piece.mode, send: piece.unsent, receipt: piece.name });
  return ask("set/modem", { method: "POST", headers: { "Shackhand-Seen": piece.seenMs }, body })
    .then(() => ({ taken: true }), (error) => ({ refusal: error.status < 500 && error.message }))
    .then((outcome) => {
      Object.assign(piece, outcome);
      save();
    });
}

/** With no mode the text joins the held over. */
export function hand(mode, text) {
  const piece = { name: crypto.getRandomValues(new Uint32Array(2)).join("-"), mode, unsent: text, seenMs: station.ms };
  pieces.push(piece);
  save();
  return post(piece);
}

/** Why a text of which the station has no receipt is given up, if it is. */
function unheardOf(piece, askedMs) {
  if (piece.refusal) {
    return `Not sent: ${piece.refusal}.`;
  }
  if (piece.taken) {
    return "The station has restarted, so some of this text may have been sent.";
  }
  return Math.abs(askedMs - piece.seenMs) > ON_ITS_WAY_MS ? "The station has no record of this text." : undefined;
}

function dropFinished() {
  // Text returns to the front of the type-ahead, so it waits for any later text that may yet return behind it.
  const decided = pieces.every(({ taken, warning }) => taken || warning);
  const back = pieces.filter(({ warning }) => warning && decided);
  pieces = pieces.filter((piece) => piece.unsent && !back.includes(piece));
  save();
  const texts = back.map((piece, i) => keysRadio(piece) && back[i + 1] ? `${piece.unsent.trimEnd()}\n` : piece.unsent);
  return back.length > 0 ? { text: texts.join(""), warning: back[0].warning } : undefined;
}

/** Resolves to the `text` that will never be sent and a `warning`, or to nothing. It must not overlap with `hand`. */
export async function settle() {
  const asked = station.live ? pieces.slice(0, MOST_ASKED) : [];
  const askedMs = station.ms;
  const query = new URLSearchParams(asked.map(({ name }) => ["name", name]));
  const fates = asked.length > 0 && await ask(`modem/receipts?${query}`).catch(() => undefined);
  for (const piece of fates ? asked : []) {
    const fate = fates[piece.name];
    if (fate) {
      Object.assign(piece, { taken: true, unsent: fate.unsent, warning: fate.reason && `Not sent: ${fate.reason}.` });
    } else {
      piece.warning = unheardOf(piece, askedMs);
      // Its receipt makes a repeat harmless. But a repeat that keyed the radio could undo an abort.
      if (!piece.warning && !keysRadio(piece)) {
        await post(piece);
      }
    }
  }
  return dropFinished();
}
