// One message, and what can be done with it in the state that it is in.
import { ask, send } from "./api.js";
import { el, show } from "./dom.js";
import { notice } from "./notice.js";
import { button, control, field } from "./parts.js";

// What a new route does to a message in each state, as its button says it.
const ROUTING = {
  waiting: "Readdress", queued: "Readdress", held: "Restore", removed: "Restore", forwarded: "Send again…",
};

export function reader(back, reply) {
  const title = el("h3");
  const envelope = el("p.detail");
  const standing = el("p.detail", { id: "letter-state", role: "status" });
  const text = el("div.paper", { "id": "letter", "tabindex": 0, "role": "group", "aria-label": "Text" });
  const files = el("div.stack.files", { id: "attachments" });
  const address = field("New address", { id: "letter-at", class: "capitals", maxlength: 40 });
  let letter;
  let asked = 0;
  const order = (key) => send("mailbox", { [key]: letter.number });
  const route = () => send("mailbox", { restore: letter.number, at: address.input.value.trim() || undefined });
  const question = el("p");
  const sure = el("div.stack.sure", { hidden: true }, question, el("div.row.even", {},
    button("Leave it", () => enquire(false)),
    control("Send a second copy", () => route().then(() => enquire(false)), { id: "send-again" })));
  const remove = control("Remove", () => order("kill"), { id: "remove" });
  const restore = control("", () => letter.state === "forwarded" ? enquire(true) : route(), { id: "restore" });
  const unread = control("Mark unread", () => order("unread").then((done) => done && back()), { id: "mark-unread" });

  function enquire(asking) {
    sure.hidden = !asking;
    show(question, `${letter.partner} has taken this message already. Its addressee may get it twice.`);
  }

  function offer() {
    show(restore, ROUTING[letter.state]);
    restore.disabled = ROUTING[letter.state] === "Readdress" && !address.input.value.trim();
  }

  function draw() {
    const { number, state, partner, reason } = letter;
    show(title, letter.title);
    show(envelope, [
      `No. ${number}, ${letter.from} to ${letter.to}${letter.at ? ` @ ${letter.at}` : ""}`,
      `${letter.created.slice(0, 16).replace("T", " ")} UTC`,
      letter.bid && `BID ${letter.bid}`,
    ].filter(Boolean).join(" · "));
    show(standing, state + (partner ? ` (${partner})` : "") + (reason ? `: ${reason}` : ""));
    show(text, [letter.headers, letter.heading, letter.text].filter(Boolean).join("\n\n"));
    files.hidden = letter.attachments.length === 0;
    files.replaceChildren(...letter.attachments.map(({ name, bytes }, index) =>
      el("a", { href: `api/mail/${number}/attachment/${index + 1}`, download: name }, `${name} (${bytes} bytes)`)));
    remove.disabled = state === "removed" || state === "forwarded";
    unread.hidden = !letter.own;
    enquire(false);
    offer();
  }

  /** Whether this answer is the one to show. */
  async function load(number) {
    const request = ++asked;
    const latest = await ask(`mail/${number}`);
    if (request === asked && JSON.stringify(latest) !== JSON.stringify(letter)) {
      letter = latest;
      draw();
    }
    return request === asked;
  }

  let opening = false;
  async function open(number) {
    opening = true;
    address.input.value = "";
    const shown = await load(number).catch((error) => notice(`Cannot read message ${number}: ${error.message}.`));
    opening = false;
    if (shown && letter.unread) {
      order("read");
    }
    return shown;
  }

  function refresh() {
    if (letter && !opening) {
      load(letter.number).catch((error) => {
        show(standing, `Its state is not known: ${error.message}.`);
        letter = { ...letter, stale: true };
      });
    }
  }

  address.input.addEventListener("input", offer);
  const node = el("article.stack.letter", { "tabindex": -1, "aria-label": "Message" },
    el("div.row.heading", {}, button("‹ List", back, { class: "back" }), title), envelope, standing, text, files,
    el("div.row.even", {}, button("Reply", () => reply(letter), { id: "reply" }), unread, remove),
    el("div.row", {}, address.node, restore), sure);
  return { node, open, refresh };
}
