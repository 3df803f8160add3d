// Arranges the panels that this station has. A panel's function returns nothing if it does not apply.
import { arbiter } from "./arbiter.js";
import { auditLog } from "./audit-log.js";
import { bench } from "./bench.js";
import { channels } from "./channels.js";
import { el } from "./dom.js";
import { forwarding } from "./forwarding.js";
import { interlocks } from "./interlocks.js";
import { lcd } from "./lcd.js";
import { listen } from "./listen.js";
import { logOut } from "./login.js";
import { mail } from "./mail.js";
import { masthead } from "./masthead.js";
import { modem } from "./modem.js";
import { notice } from "./notice.js";
import { packet } from "./packet.js";
import { button } from "./parts.js";
import { radios } from "./radios.js";
import { rotator } from "./rotator.js";
import { rules } from "./rules.js";
import { sensors } from "./sensors.js";
import { station } from "./station.js";
import { switchTheme } from "./theme.js";

function column(selector, ...makers) {
  const panels = makers.map((make) => make()).filter(Boolean);
  return panels.length > 0 && el(selector, {}, panels);
}

function shelf(...columns) {
  return columns.some(Boolean) && el("div.shelf", {}, columns);
}

function foot(main) {
  const links = [...main.querySelectorAll(".panel")]
    .map((each) => el("a", { href: `#${each.id}` }, each.querySelector("h2").textContent));
  const leave = () => logOut().catch((error) => notice(`Not logged out: ${error.message}.`));
  return el("nav.foot", { "aria-label": "Panels" }, el("b", {}, station.layout.callsign), links, el("span.spacer"),
    button("Light / dark", switchTheme),
    station.user && button(`Log out ${station.user}${station.operates ? "" : " (view only)"}`, leave));
}

export function rack() {
  const main = el("main", {},
    shelf(
      column("div.column", channels, interlocks, rules, sensors),
      column("div.column.wide", radios, listen, modem),
      column("div.column", rotator, arbiter, packet)),
    shelf(column("div.column.double", mail), column("div.column", forwarding, lcd)),
    shelf(column("div.column.wide", auditLog), column("div.column.wide", bench)));
  return [masthead(), main, foot(main)];
}
