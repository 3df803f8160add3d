// Which view is shown, and what waits in each. The address holds the choice, so Back and a reload keep it:
// "#/history" is a view, and "#/history/log" is that view scrolled to a panel.
import { el, show } from "./dom.js";
import { icon } from "./icons.js";
import { station } from "./station.js";

const views = new Map();
const counts = new Map();
const followers = [];
let current;
let alarm = "";

export function isShown(node) {
  return current !== undefined && current.node.contains(node);
}

/** Calls `shown` each time that the node's view comes up, and `left` each time that it goes. */
export function onShown(node, shown, left = () => {}) {
  followers.push({ node, shown, left });
}

function drawCounts() {
  let total = 0;
  for (const [name, { badge, said }] of views) {
    const { number = 0, words } = counts.get(name) || {};
    badge.hidden = !number;
    show(badge, number > 99 ? "99+" : number);
    show(said, number ? `, ${number} ${words}` : "");
    total += number;
  }
  const place = current && current.name !== "home" && current.label;
  document.title = (total ? `(${total}) ` : "")
    + [alarm, place, station.layout.callsign, "Shackhand"].filter(Boolean).join(" · ");
}

/** Puts a count on a view's tab and in the page's title, as in count("mail", 2, "new"). 0 or undefined clears it. */
export function count(name, number, words) {
  counts.set(name, { number, words });
  drawCounts();
}

/** Leads the page's title, as "ON AIR" does. */
export function headline(text) {
  alarm = text;
  drawCounts();
}

function choose() {
  const [, name, panelId] = location.hash.split("/");
  const before = current;
  current = views.get(name) || views.values().next().value;
  if (current !== before) {
    if (before) {
      before.top = scrollY;
    }
    for (const each of views.values()) {
      each.node.hidden = each !== current;
      each.tab.setAttribute("aria-current", each === current ? "page" : "false");
    }
    followers.filter(({ node }) => before && before.node.contains(node)).forEach(({ left }) => left());
    followers.filter(({ node }) => isShown(node)).forEach(({ shown }) => shown());
    scrollTo(0, current.top);
    drawCounts();
  }
  const panel = panelId && document.getElementById(panelId);
  if (panel) {
    panel.scrollIntoView();
  }
}

/** Adds a view, and returns it with its tab. */
export function view(label, ...children) {
  const name = label.toLowerCase();
  const badge = el("b.badge", { "hidden": true, "aria-hidden": "true" });
  const said = el("span.spoken");
  const tab = el("a", { id: `view-${name}`, href: `#/${name}` }, icon(name), el("span", {}, label), badge, said);
  const node = el("div.view", { "hidden": true, "data-view": name }, children);
  views.set(name, { name, label, tab, node, badge, said, top: 0 });
  return { tab, node };
}

/** Call once the views are in the page. */
export function startViews() {
  history.scrollRestoration = "manual";
  addEventListener("hashchange", choose);
  choose();
}
