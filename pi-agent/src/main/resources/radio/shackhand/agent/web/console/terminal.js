// The split screen: traffic above, and below it what is being typed.
import { send } from "./api.js";
import { el, show } from "./dom.js";
import { chosen } from "./modes.js";
import { notice } from "./notice.js";
import { paper } from "./paper.js";
import { control, field, form, light, submitButton } from "./parts.js";
import { station, stateOf, watch } from "./station.js";
import { inContact, linked, open, typeAhead } from "./type-ahead.js";

const LONGEST_TYPED = 1900;

function macroKeys(area, draft) {
  const { macros, callsign } = station.layout;
  const expand = (text, unknown) => {
    const { selcal, other } = stateOf("modem");
    const names = { MYCALL: callsign, SELCAL: selcal, OTHER: other };
    return text.replace(/{(MYCALL|SELCAL|OTHER)}/g, (mark, name) => names[name] || unknown);
  };
  const play = (key) => {
    if (macros[key].includes("{OTHER}") && !stateOf("modem").other) {
      notice("The other station's name is not known; type it.");
    } else if (!station.live) {
      notice("Not typed: the console is offline.");
    } else {
      draft.type(expand(macros[key], ""));
    }
  };
  area.addEventListener("keydown", (event) => {
    if (/^F\d$/.test(event.key) && event.key[1] in macros) {
      event.preventDefault();
      play(event.key[1]);
    }
  });
  return el("div.macros", {}, Object.entries(macros).map(([key, text]) => {
    const words = el("span");
    const node = control([el("b", {}, `F${key}`), words], () => play(key));
    watch("modem", () => {
      node.title = expand(text, "…");
      show(words, node.title);
    });
    return node;
  }));
}

/** The line between the traffic and the typing: a warning, or else what is going out, or else what typing will do. */
function progress() {
  const alert = el("span.warning", { id: "type-warning", role: "alert" });
  const going = el("span.going", { id: "going" });
  const hint = el("span");
  const advice = (flowing) => {
    if (!inContact()) {
      return "Send to all, or call a station.";
    }
    if (!flowing) {
      return "Type here to join in.";
    }
    const waits = linked() && stateOf("modem").state !== "sending";
    return waits ? "Your text waits for your turn." : "Each word goes as you finish it.";
  };
  return {
    node: el("p.progress", {}, alert, going, hint),
    draw: (now) => {
      show(alert, now.warning ? `${now.warning} It is back below.` : "");
      show(going, now.warning ? "" : now.going);
      show(hint, now.warning || now.going || !station.live ? "" : advice(now.flowing));
    },
  };
}

function orders(draft) {
  // The second tap of two would repeat the order, or land on the button that has taken this one's place.
  const key = (label, id, press, more) => control(label, (event) => event.detail > 1 || press(), { id, ...more });
  const other = field("Selcal", { id: "callee", required: true, maxlength: 20, autocapitalize: "characters" });
  const call = form("form.row", () => draft.call(other.input.value.trim()), other.node, submitButton("Call"));
  const broadcast = key("Send", "send", draft.broadcast, { title: "Ctrl-Enter" });
  const hold = key("Hold", "hold", draft.hold, { title: "Stay on the air, and send each word as it is typed" });
  const over = key("Over", "over", () => draft.finish("over"), { title: "Ctrl-Enter" });
  const onLink = el("div.row.even", {},
    key("End", "end", () => draft.finish("end")),
    key("WRU", "wru", () => draft.finish("wru"), { title: "Who are you?" }),
    key("Break in", "break-in", () => send("modem", "BREAK-IN")));
  watch(["modem", "modem/mode"], ({ state }) => {
    show(broadcast, `Send ${chosen().name.toUpperCase()}`);
    broadcast.disabled = inContact();
    hold.disabled = linked() || !chosen().holds;
    over.disabled = !inContact();
    broadcast.classList.toggle("primary", !inContact());
    over.classList.toggle("primary", inContact());
    light(hold, state && open());
    call.hidden = linked();
    onLink.hidden = !linked();
  });
  return el("div.orders", {},
    el("div.row.even", {}, broadcast, hold, over,
      control("Abort", () => send("modem", "ABORT"), { class: "danger", id: "abort" })),
    call, onLink);
}

export function terminal() {
  const node = paper();
  const { radios, modem_radio: name } = station.layout;
  if (!station.operates || !radios.some((radio) => radio.name === name && radio.transmits)) {
    return el("div.terminal", {}, node);
  }
  const area = el("textarea", {
    "id": "type-ahead", "aria-label": "Type-ahead", "maxlength": LONGEST_TYPED, "rows": 2, "spellcheck": "false",
    "autocapitalize": "off", "autocorrect": "off", "placeholder": "Type here",
  });
  const line = progress();
  const draft = typeAhead(area, line.draw);
  area.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      (inContact() ? draft.finish : draft.broadcast)("over");
    }
  });
  // A phone would put its keyboard away if a button took the focus.
  const keepFocus = (event) =>
    document.activeElement === area && event.target.closest("button") && event.preventDefault();
  return el("div.stack.keyboard", { mousedown: keepFocus },
    el("div.terminal", {}, node, line.node, area), orders(draft), macroKeys(area, draft));
}
