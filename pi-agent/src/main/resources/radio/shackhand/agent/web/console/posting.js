// Posts a message once, whatever the network loses. The draft carries a BID, so the station cannot store it twice
// and can be asked whether it has it.
import { ask } from "./api.js";
import { on, station } from "./station.js";

const KEY = "mail-posting";
const LOOK_MS = 400;
// The station refuses a command that has been 10 s on its way.
const PATIENCE_MS = 12000;

const pending = () => JSON.parse(sessionStorage.getItem(KEY));
const newBid = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(12)), (byte) => (byte % 32).toString(32)).join("").toUpperCase();

/** `say(words)` shows progress and failure. `stored(message, { number, warning })` is called once it is on disk. */
export function posting(say, stored) {
  let turn = Promise.resolve();
  let failure;

  async function lookFor({ bid, message }, patienceMs) {
    for (const until = performance.now() + patienceMs; ; await new Promise((next) => setTimeout(next, LOOK_MS))) {
      const late = failure || performance.now() >= until;
      const found = await ask(`mail/posted/${bid}`).catch(() => undefined);
      if (found && found.number) {
        sessionStorage.removeItem(KEY);
        return stored(message, found);
      } else if (late) {
        return say(found ? `Not posted: ${failure || "the station has not stored it; post it again"}.`
          : "Not known to be stored. Posting it again is safe: it cannot go twice.");
      }
    }
  }

  /** One job at a time, and each kind waits only once, so that a double tap is one post. */
  function inTurn(job) {
    let waiting = false;
    return (message) => {
      if (!waiting) {
        waiting = true;
        turn = turn.then(() => job(message)).catch(console.error).finally(() => {
          waiting = false;
          failure = undefined;
        });
      }
    };
  }

  async function post(message) {
    if (!station.live) {
      return say("Not posted: the console is offline.");
    }
    const before = pending();
    const same = before && JSON.stringify(before.message) === JSON.stringify(message);
    const attempt = { bid: same ? before.bid : newBid(), message };
    sessionStorage.setItem(KEY, JSON.stringify(attempt));
    failure = undefined;
    say("Posting…");
    const body = JSON.stringify({ ...message, bid: attempt.bid });
    await ask("set/mailbox", { method: "POST", headers: { "Shackhand-Seen": station.ms }, body }).catch((error) => {
      failure = error.status < 500 ? error.message : failure;
    });
    await lookFor(attempt, PATIENCE_MS);
    if (failure && !same) {
      sessionStorage.removeItem(KEY);
    }
  }

  const lookAgain = inTurn(() => pending() && lookFor(pending(), 0));
  on("event", (event) => {
    if (event.type === "post-failed" && pending() && event.bid === pending().bid) {
      failure = event.reason;
    } else if (event.type === "mail") {
      lookAgain();
    }
  });
  on("found", lookAgain);
  return inTurn(post);
}
