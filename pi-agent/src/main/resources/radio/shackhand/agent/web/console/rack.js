// Arranges the panels that this station has. A panel's function returns nothing if it does not apply.
import { account } from "./account.js";
import { arbiter } from "./arbiter.js";
import { bench } from "./bench.js";
import { channels } from "./channels.js";
import { el } from "./dom.js";
import { forwarding } from "./forwarding.js";
import { historyPanel } from "./history.js";
import { interlocks } from "./interlocks.js";
import { lcd } from "./lcd.js";
import { listen } from "./listen.js";
import { mail } from "./mail.js";
import { masthead } from "./masthead.js";
import { modem } from "./modem.js";
import { packet } from "./packet.js";
import { radios } from "./radios.js";
import { rotator } from "./rotator.js";
import { rules } from "./rules.js";
import { sensors } from "./sensors.js";
import { view } from "./views.js";

// Each view, and its columns. A desk shows them side by side, and a phone one below another.
const VIEWS = {
  Home: [[sensors], [account]],
  Control: [[channels], [interlocks], [rules]],
  Radio: [[radios, listen], [rotator, arbiter]],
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
    el("main", {}, views.map(({ node }) => node)),
  ];
}
