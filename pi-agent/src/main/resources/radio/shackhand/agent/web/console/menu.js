// The top bar's menu: who is logged in, the two latches, the colours and the way out.
import { el } from "./dom.js";
import { icon } from "./icons.js";
import { latches } from "./interlocks.js";
import { logOut } from "./login.js";
import { notice } from "./notice.js";
import { button, light } from "./parts.js";
import { popup } from "./popup.js";
import { on, station } from "./station.js";
import { chooseTheme, chosenTheme } from "./theme.js";

function colours() {
  const tabs = ["auto", "light", "dark"].map((name) => button(name, () => chooseTheme(name), { id: `theme-${name}` }));
  const draw = () => tabs.forEach((tab) => light(tab, tab.textContent === chosenTheme()));
  on("theme", draw);
  draw();
  return el("div.row.even.tabs", { "role": "group", "aria-label": "Colours" }, tabs);
}

export function menu() {
  const { user, operates, layout } = station;
  const leave = () => logOut().catch((error) => notice(`Not logged out: ${error.message}.`));
  const who = user ? `${user}, ${operates ? "operator" : "view only"}` : "No login is needed";
  return popup("menu",
    el("summary", {}, icon(user ? "person" : "menu"), el("span", {}, user || "Menu"),
      el("span.spoken", {}, ": login, lock-out and colours")),
    el("div.line", {}, el("span.name", { id: "who" }, who),
      el("span.detail", {}, `${layout.callsign} · ${layout.name}`),
      user && button("Log out", leave, { id: "log-out" })),
    latches("menu-"),
    colours());
}
