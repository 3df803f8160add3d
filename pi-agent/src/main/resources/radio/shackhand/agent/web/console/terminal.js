// The split screen: traffic above, and below it what is being typed.
import { send } from "./api.js";
import { el } from "./dom.js";
import { chosen } from "./modes.js";
import { paper } from "./paper.js";
import { control, field, form, light, submitButton } from "./parts.js";
import { station, stateOf, watch } from "./station.js";
import { linked, open, typeAhead } from "./type-ahead.js";

const LONGEST_TYPED = 1900;

function macroKeys(area, draft, remark) {
  const { macros, callsign } = station.layout;
  const play = (key) => {
    const { selcal, other } = stateOf("modem");
    const names = { MYCALL: callsign, SELCAL: selcal, OTHER: other };
    const text = macros[key].replace(/{(MYCALL|SELCAL|OTHER)}/g, (mark, name) => names[name] || mark);
    const unknown = /{(SELCAL|OTHER)}/.exec(text);
    if (unknown) {
      remark(`${unknown[0]} is not known yet; type it`);
    } else {
      draft.type(text);
    }
  };
  area.addEventListener("keydown", (event) => {
    if (/^F\d$/.test(event.key) && event.key[1] in macros) {
      event.preventDefault();
      play(event.key[1]);
    }
  });
  return el("div.macros", {}, Object.entries(macros).map(([key, text]) =>
    control([el("b", {}, `F${key}`), text.replace("{MYCALL}", callsign)], () => play(key), { title: text })));
}

export function terminal() {
  const { node, remark } = paper();
  const { radios, modem_radio: name } = station.layout;
  if (!station.operates || !radios.some((radio) => radio.name === name && radio.transmits)) {
    return el("div.terminal", {}, node);
  }
  const area = el("textarea", {
    "id": "type-ahead", "aria-label": "Type-ahead", "maxlength": LONGEST_TYPED, "rows": 2, "spellcheck": "false",
    "autocapitalize": "off", "placeholder": "Type ahead. Ctrl-Enter sends.",
  });
  const draft = typeAhead(area, remark);
  area.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      (linked() || open() ? draft.finish : draft.broadcast)("over");
    }
  });
  const other = field("Selcal", { id: "callee", required: true, maxlength: 20, autocapitalize: "characters" });
  const broadcast = control("Send", draft.broadcast, { id: "send" });
  const hold = control("Hold", draft.hold, { id: "hold", title: "Stay on the air, and send each word as it is typed" });
  watch("modem/mode", () => {
    broadcast.textContent = `Send ${chosen().name.toUpperCase()}`;
    hold.disabled = !chosen().holds;
  });
  watch("modem", ({ state }) => light(hold, state && open()));
  return [
    el("div.terminal", {}, node, area),
    macroKeys(area, draft, remark),
    el("div.orders", {},
      form("form.row", () => draft.call(other.input.value.trim()), other.node, submitButton("Call")),
      broadcast,
      hold,
      control("Over", () => draft.finish("over"), { id: "over" }),
      control("Break in", () => send("modem", "BREAK-IN")),
      control("WRU", () => draft.finish("wru"), { title: "Who are you?" }),
      control("End", () => draft.finish("end"), { id: "end" }),
      control("Abort", () => send("modem", "ABORT"), { class: "danger", id: "abort" })),
  ];
}
