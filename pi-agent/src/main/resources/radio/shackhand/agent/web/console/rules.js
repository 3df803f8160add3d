// Each rule's switch, what it is doing, and what holds it up.
import { send } from "./api.js";
import { el, show } from "./dom.js";
import { control, isLit, lamp, light, line, panel } from "./parts.js";
import { secondTap } from "./slips.js";
import { named, watch } from "./station.js";

/** A few words and a tone. */
function standing({ state, condition, doing, step, held, refused }) {
  if (state !== "ON") {
    return state ? [doing === "stopped" ? "stopped: a loop" : "off", "warn"] : [];
  }
  if (refused) {
    return [`step ${step} refused`, "warn"];
  }
  if (held) {
    return ["held by all-off", "warn"];
  }
  if (step) {
    return [doing === "after" ? `after, step ${step}` : `step ${step}`, "good"];
  }
  return condition === true ? ["active", "good"] : condition === false ? ["watching"] : ["unknown", "warn"];
}

function rule(name) {
  const path = `rule/${name}`;
  const sign = lamp();
  const lever = control("On", () => secondTap() || send(path, isLit(lever) ? "OFF" : "ON"),
    { id: `rule-${name}`, "aria-label": `Rule ${name}` });
  const release = control("Lift the hold", () => send(path, "ON"), { "aria-label": `Lift the hold on ${name}` });
  const why = el("p.detail");
  watch(path, (now) => {
    light(lever, now.state && now.state === "ON");
    sign.set(...standing(now));
    show(why, now.refused || "");
    why.hidden = !now.refused;
    release.hidden = !(now.held && now.state === "ON");
  });
  return el("div.stack", {}, line(name, sign, lever), why, release);
}

export function rules() {
  const names = named("rule/");
  return names.length > 0 && panel("Rules", null, names.map(rule));
}
