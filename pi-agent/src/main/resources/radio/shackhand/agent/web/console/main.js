// Finds the station, builds the page once, and keeps the link up.
import { ask } from "./api.js";
import { el, show } from "./dom.js";
import { follow } from "./link.js";
import { logIn } from "./login.js";
import { rack } from "./rack.js";
import { lose, station } from "./station.js";
import { startTheme } from "./theme.js";
import { startViews } from "./views.js";

const RETRY_MS = 1000;
const waiting = el("p.waiting", { role: "status" }, "Looking for the station…");
let built;

function build(welcome) {
  const description = JSON.stringify(welcome);
  if (built === undefined) {
    built = description;
    Object.assign(station, welcome);
    waiting.replaceWith(...rack());
    startViews();
  } else if (built !== description) {
    location.reload();
  }
}

async function run() {
  for (;;) {
    try {
      build(await ask("console"));
      await follow();
    } catch (error) {
      lose(error.message);
      show(waiting, error.status === 401 ? "" : `Offline: ${error.message}. Trying again…`);
      if (error.status === 401) {
        await logIn();
        continue;
      }
    }
    await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
  }
}

startTheme();
document.body.append(waiting);
run();
