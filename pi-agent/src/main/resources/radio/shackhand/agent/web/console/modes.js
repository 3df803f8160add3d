// Chooses the modem's mode, and offers that mode's settings.
import { send } from "./api.js";
import { el, show } from "./dom.js";
import { notice } from "./notice.js";
import { control, field, form, submitButton } from "./parts.js";
import { station, stateOf, watch } from "./station.js";
import { typedNumber } from "./typed.js";

let lastKnown;

/** The mode in which the modem sends when it has no link. While the console is offline, it is the last that was. */
export function chosen() {
  lastKnown = stateOf("modem/mode").mode || lastKnown;
  return station.layout.modes.find(({ name }) => name === lastKnown) || { name: "", options: [] };
}

const HINTS = { N: "usual", HZ: "usual", CALL: "usual", CALLSIGN: "none" };
const UNITS = { N: /bd|baud|wpm/i, HZ: /hz/i };

function understood({ name, value }) {
  const unit = UNITS[chosen().options.find((option) => option.name === name).label];
  return [name, unit ? String(typedNumber(value, unit)) : value.trim()];
}

function setting({ name, label, description }, value = "") {
  const legend = name.replace("_", " ");
  if (!label.includes("|")) {
    return field(legend, { name, value, placeholder: HINTS[label] || label, title: description, maxlength: 80 }).node;
  }
  const words = ["", ...label.split("|")]
    .map((word) => el("option", { value: word, selected: word === value.toLowerCase() }, word || "usual"));
  return el("label.field", { title: description }, el("span.legend", {}, legend),
    el("select", { name, disabled: !station.operates }, words));
}

export function modes() {
  const picker = el("select", {
    "id": "mode", "aria-label": "Mode", "disabled": !station.operates,
    "change": () => send("modem/mode", { mode: picker.value, recall: true })
      .then((taken) => taken || (picker.value = chosen().name)),
  }, station.layout.modes.map(({ name }) => el("option", { value: name }, name.toUpperCase())));
  const fields = el("div.settings");
  const apply = () => {
    const given = [...fields.querySelectorAll("[name]")].filter(({ value }) => value.trim());
    try {
      send("modem/mode", { mode: picker.value, recall: false, ...Object.fromEntries(given.map(understood)) });
    } catch (error) {
      notice(error.message);
    }
  };
  const sheet = form("form", apply, fields);
  Object.assign(sheet, { id: "mode-settings", hidden: true });
  const opener = control("Settings", () => {
    sheet.hidden = !sheet.hidden;
    opener.setAttribute("aria-expanded", !sheet.hidden);
  }, { "id": "show-settings", "aria-controls": sheet.id, "aria-expanded": "false" });
  const summary = el("span.summary");
  let drawn;
  watch("modem/mode", ({ mode, settings = {} }) => {
    picker.value = mode || "";
    show(summary, Object.entries(settings).map((pair) => pair.join("=")).join("  "));
    // A moment offline must not wipe what is being typed.
    if (mode && drawn !== mode + summary.textContent) {
      drawn = mode + summary.textContent;
      fields.replaceChildren(...chosen().options.map((option) => setting(option, settings[option.name])),
        submitButton("Apply"));
    }
  });
  return el("div.stack.choice", {}, el("div.modes", {}, picker, opener, summary), sheet);
}
