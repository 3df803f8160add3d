// The other programs that use our radios, through a rigctld port or a KISS port.
import { send } from "./api.js";
import { plural } from "./dom.js";
import { control, lamp, line, panel } from "./parts.js";
import { named, watch } from "./station.js";

function rigctld(radio) {
  const path = `rigctld/${radio}`;
  const sign = lamp();
  const resume = control("Let in", () => send(path, "RESUME"), { "aria-label": `Let programs key ${radio} again` });
  watch(path, ({ clients, keyed_by: keyedBy, held = [] }) => {
    resume.hidden = held.length === 0;
    if (keyedBy) {
      sign.set(`keyed by ${keyedBy}`, "air");
    } else if (held.length > 0) {
      sign.set(`held off by all-off: ${held.join(", ")}`, "warn");
    } else {
      sign.set(clients && (clients.join(", ") || "nobody connected"), clients && clients.length > 0 && "good");
    }
  });
  return line(`rigctld on ${radio}`, sign, resume);
}

function kiss(radio) {
  const sign = lamp();
  watch(`kiss/${radio}`, ({ state, clients, received, sent, dropped }) => {
    const words = [state, plural(clients, "client"), `${received} frames heard`, `${sent} sent`,
      dropped > 0 && `${dropped} dropped`];
    sign.set(state && words.filter(Boolean).join(" · "), state === "sending" ? "air" : clients > 0 && "good");
  });
  return line(`KISS on ${radio}`, sign);
}

export function programs() {
  const lines = [...named("rigctld/").map(rigctld), ...named("kiss/").filter((name) => !name.includes("/")).map(kiss)];
  return lines.length > 0 && panel("Programs", null, lines);
}
