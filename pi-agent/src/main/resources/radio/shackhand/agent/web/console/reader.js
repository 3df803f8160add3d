// One message, and the means to remove or restore it.
import { ask, send } from "./api.js";
import { el, show } from "./dom.js";
import { notice } from "./notice.js";
import { button, control, field } from "./parts.js";
import { on } from "./station.js";

export function reader(write) {
  const title = el("h3");
  const envelope = el("p.detail");
  const text = el("div.paper", { "id": "letter", "tabindex": 0, "aria-label": "Text" });
  const files = el("div.stack.files", { id: "attachments" });
  const address = field("At", { "maxlength": 40, "aria-label": "A new address to restore it to" });
  let number;
  const remove = control("Remove", () => send("mailbox", { kill: number }), { id: "remove" });
  const restore = control("Restore",
    () => send("mailbox", { restore: number, at: address.input.value.trim() || undefined }), { id: "restore" });

  async function open(wanted) {
    try {
      const { state, partner, reason, ...message } = await ask(`mail/${wanted}`);
      number = wanted;
      show(title, message.title);
      show(envelope, [
        `No. ${number}, ${message.from} to ${message.to}${message.at ? ` @ ${message.at}` : ""}`,
        message.created.replace("T", " "),
        message.bid && `BID ${message.bid}`,
        state + (partner ? ` (${partner})` : "") + (reason ? `: ${reason}` : ""),
      ].filter(Boolean).join(" · "));
      show(text, [message.headers, message.heading, message.text].filter(Boolean).join("\n\n"));
      files.hidden = message.attachments.length === 0;
      files.replaceChildren(...message.attachments.map(({ name, bytes }, index) =>
        el("a", { href: `api/mail/${wanted}/attachment/${index + 1}`, download: name }, `${name} (${bytes} bytes)`)));
      address.input.value = "";
      remove.disabled = state === "removed" || state === "forwarded";
      return true;
    } catch (error) {
      notice(`Cannot read message ${wanted}: ${error.message}.`);
      return false;
    }
  }

  on("event", (event) => event.type === "mail" && event.number === number && open(number));
  const node = el("article.stack", { tabindex: -1 }, title, envelope, text, files,
    el("div.row", {}, address.node, restore),
    el("div.row.even", {}, remove, button("Write new", write, { id: "write" })));
  return { node, open };
}
