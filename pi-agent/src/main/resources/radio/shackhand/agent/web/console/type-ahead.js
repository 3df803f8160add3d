// Decides when what is typed goes to the modem, and takes back whatever was not delivered.
import { send } from "./api.js";
import { allTaken, hand, outstanding, settle, unsent } from "./handed.js";
import { keep } from "./kept.js";
import { chosen } from "./modes.js";
import { notice } from "./notice.js";
import { on, station, watch } from "./station.js";
import { fold, wrap } from "./teleprinter.js";

const KEY = "type-ahead-state";
const FLOWING_KEY = "type-ahead-flowing";
// After a longer time out of touch, the contact that the page finds may be with someone else.
const LONGEST_ABSENCE_MS = 15000;
const ASK_MS = 1000;
// Later words wait in the type-ahead, and then go as one text.
const MOST_AHEAD = 50;

// As last known, so that a moment offline changes neither the keys nor the alphabet.
let modem = {};
watch("modem", (now) => {
  modem = now.state ? now : modem;
});

export const linked = () => modem.mode === "arq";
export const open = () => modem.hold === true;
export const inContact = () => linked() || open();

// The other modes fold their own text.
const fit = (text) => linked() || chosen().name === "fec" ? fold(text) : text;

/** `draw` is given the `warning`, the text that is `going` out, and whether words are `flowing` as they are typed. */
export function typeAhead(area, draw) {
  const saveText = keep(area, "type-ahead");
  // Words flow only once the operator has joined this contact here, so a draft on another console stays a draft.
  // That is stored only while the page reloads, since a duplicated tab gets a copy of the storage and of the draft.
  let { flowing = false, seenMs } = JSON.parse(sessionStorage.getItem(FLOWING_KEY)) || {};
  let { warning, column = 0 } = JSON.parse(sessionStorage.getItem(KEY)) || {};
  let wasInContact = flowing;
  let composing = false;
  let turn = Promise.resolve();
  let timer;
  let stops = 0;

  function changed() {
    saveText();
    sessionStorage.setItem(KEY, JSON.stringify({ warning, column }));
    draw({ warning, going: unsent(), flowing });
  }

  // One request at a time, or words could pass each other on the way.
  function inTurn(step) {
    turn = turn.then(step).finally(() => {
      changed();
      clearTimeout(timer);
      timer = outstanding() && setTimeout(catchUp, ASK_MS);
    });
  }

  /** Resolves to whether anything came back. */
  async function takeBack() {
    const back = await settle();
    if (back) {
      area.setRangeText(back.text, 0, 0, area.selectionStart === 0 ? "end" : "preserve");
      flowing = false;
      warning = back.warning;
    }
    return Boolean(back);
  }

  const confirmed = async () => allTaken() || (!await takeBack() && allTaken());

  /** Resolves to whether the station has taken that many characters. */
  async function handOver(mode, count) {
    const typed = fit(area.value.slice(0, count));
    if (typed) {
      const [text, reached] = mode !== "arq" && chosen().framed ? [typed, 0] : wrap(typed, column);
      column = inContact() ? reached : 0;
      area.setRangeText("", 0, count, "preserve");
      warning = undefined;
      const posted = hand(mode, text);
      changed();
      await posted;
    }
    return confirmed();
  }

  async function handAll(mode, wanted) {
    const taken = await confirmed() && wanted() && await handOver(mode, area.value.length);
    if (!taken && !warning && wanted()) {
      notice("Not confirmed: the station has yet to say that it has your text.");
    }
    return taken;
  }

  function release() {
    const finished = /^[^]*(?:\s|\+\?$)/.exec(area.value);
    const ours = station.live && (linked() ? modem.state === "sending" : open());
    return finished && ours && flowing && !composing && allTaken() && outstanding() < MOST_AHEAD
      && handOver(linked() ? "arq" : undefined, finished[0].length);
  }

  function catchUp() {
    inTurn(() => takeBack().then(release));
  }

  function touched() {
    if (!composing && fit(area.value) !== area.value) {
      const caret = fit(area.value.slice(0, area.selectionEnd)).length;
      area.value = fit(area.value);
      area.setSelectionRange(caret, caret);
    }
    flowing = flowing || inContact();
    warning = area.value ? warning : undefined;
    changed();
    inTurn(release);
  }

  /** A press is dropped rather than kept for later, when it might mean something else. */
  const pressed = (step) => (value) => {
    const stopsBefore = stops;
    // One that was still waiting its turn must not key the radio after an abort or all-off.
    const wanted = () => stops === stopsBefore;
    inTurn(() => station.live ? wanted() && step(value, wanted) : notice("Not sent: the console is offline."));
  };

  async function begin(command) {
    if (await send("modem", command)) {
      flowing = true;
      await release();
    }
  }

  area.addEventListener("input", (event) => {
    composing = event.isComposing;
    touched();
  });
  area.addEventListener("compositionend", () => {
    composing = false;
    touched();
  });
  on("stop", () => stops++);
  on("lost", () => {
    seenMs = station.ms === undefined ? seenMs : station.ms;
  });
  on("found", () => {
    flowing = flowing && Math.abs(station.ms - seenMs) <= LONGEST_ABSENCE_MS;
    sessionStorage.removeItem(FLOWING_KEY);
  });
  addEventListener("pagehide", () =>
    sessionStorage.setItem(FLOWING_KEY, JSON.stringify({ flowing, seenMs: station.live ? station.ms : seenMs })));
  watch("modem", ({ state }) => {
    if (state && wasInContact && !inContact()) {
      flowing = false;
      column = 0;
    }
    wasInContact = state ? inContact() : wasInContact;
    catchUp();
  });

  return {
    type: (text) => {
      area.setRangeText(text, area.selectionStart, area.selectionEnd, "end");
      touched();
    },
    call: pressed((other) => begin({ call: other })),
    hold: pressed(() => begin({ mode: chosen().name, send: "", hold: true })),
    broadcast: pressed((_, wanted) => area.value.trim() ? handAll(chosen().name, wanted) : area.focus()),
    /** Sends all that is typed, and then an order such as "over". */
    finish: pressed(async (order, wanted) => {
      flowing = inContact();
      if (!inContact() || await handAll(linked() ? "arq" : undefined, wanted)) {
        await send("modem", { link: order, once: order === "over" || undefined });
      }
    }),
  };
}
