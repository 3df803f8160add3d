// What the station remembers, one kind at a time. The address holds the choice, as in "#/history/graphs/supply".
import { auditLog } from "./audit-log.js";
import { el } from "./dom.js";
import { graphs } from "./graphs.js";
import { navtex } from "./navtex.js";
import { panel } from "./parts.js";
import { has, station } from "./station.js";
import { textLog } from "./text-log.js";
import { isShown, onShown } from "./views.js";

export function historyPanel() {
  const panes = [
    station.operates && ["log", "Log", auditLog],
    station.layout.meters.length > 0 && ["graphs", "Sensors", graphs],
    has("modem") && ["text", "Text", textLog],
    has("modem") && ["navtex", "NAVTEX", navtex],
  ].filter(Boolean).map(([name, label, make]) =>
    ({ name, tab: el("a", { id: `tab-${name}`, href: `#/history/${name}` }, label), ...make() }));
  if (panes.length === 0) {
    return null;
  }
  const node = panel("History", el("span.legend", {}, "UTC"),
    el("nav.kinds", { "aria-label": "Kinds of history" }, panes.map(({ tab }) => tab)),
    panes.map((pane) => el("div", { id: `history-${pane.name}`, hidden: true }, pane.node)));
  let [chosen] = panes;
  const tellPanes = (item) => panes.forEach((pane) =>
    pane.setOpen(pane === chosen && isShown(node) && !document.hidden, item));
  const choose = () => {
    const [, , name, item] = isShown(node) ? location.hash.split("/") : [];
    chosen = panes.find((pane) => pane.name === name) || chosen;
    for (const pane of panes) {
      pane.tab.setAttribute("aria-current", pane === chosen);
      pane.node.parentNode.hidden = pane !== chosen;
    }
    tellPanes(item);
  };
  onShown(node, choose, choose);
  // After the views have had their turn, which scrolls.
  addEventListener("hashchange", () => setTimeout(choose));
  document.addEventListener("visibilitychange", () => tellPanes());
  return node;
}
