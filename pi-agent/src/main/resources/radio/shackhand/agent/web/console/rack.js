// Arranges the panels that this station has. A panel's function returns nothing if it does not apply.
import { alerts } from "./alerts.js";
import { arbiter } from "./arbiter.js";
import { away } from "./away.js";
import { bench } from "./bench.js";
import { channels } from "./channels.js";
import { el } from "./dom.js";
import { forwarding } from "./forwarding.js";
import { glance } from "./glance.js";
import { historyPanel } from "./history.js";
import { interlocks } from "./interlocks.js";
import { lcd } from "./lcd.js";
import { listen } from "./listen.js";
import { mail } from "./mail.js";
import { masthead } from "./masthead.js";
import { modem } from "./modem.js";
import { packet } from "./packet.js";
import { programs } from "./programs.js";
import { radios } from "./radios.js";
import { rotator } from "./rotator.js";
import { rules } from "./rules.js";
import { sensors } from "./sensors.js";
import { speech } from "./speech.js";
import { verdict } from "./verdict.js";
import { viewOnly } from "./view-only.js";
import { view } from "./views.js";

// Each view, and its columns. A desk shows them side by side, and a phone one below another.
const VIEWS = {
  Home: [[verdict, away], [sensors, glance]],
  Control: [[channels], [interlocks], [rules, alerts, speech]],
  Radio: [[radios, listen], [rotator], [programs, arbiter]],
  Modem: [[modem]],
  Mail: [[mail], [forwarding, packet]],
  History: [[historyPanel]],
  Bench: [[bench], [lcd]],
};

function column(makers) {
  const panels = makers.map((make) => make()).filter(Boolean);
  return panels.length > 0 && el("div.column", {}, panels);
}

export function rack() {
  const views = Object.entries(VIEWS)
    .map(([label, columns]) => [label, columns.map(column).filter(Boolean)])
    .filter(([, columns]) => columns.length > 0)
    .map(([label, columns]) => view(label, columns));
  return [
    masthead(),
    el("nav.views", { "aria-label": "Views" }, views.map(({ tab }) => tab)),
    el("main", {}, viewOnly(), views.map(({ node }) => node)),
  ];
}
