// A new message. It stays in the form until the station says that it is on disk.
import { ask } from "./api.js";
import { el, show } from "./dom.js";
import { keep } from "./kept.js";
import { button, field, form, submitButton } from "./parts.js";
import { posting } from "./posting.js";

const LONGEST_TITLE = 60;
const PAUSE_MS = 400;

function preview(title, text) {
  const summary = el("summary");
  const warning = el("p.detail");
  const paper = el("div.paper", { "id": "mail-amtor", "tabindex": 0, "role": "group", "aria-label": "On AMTOR" });
  const node = el("details.preview", { id: "mail-preview", hidden: true }, summary, warning, paper);
  let timer;
  let asked = 0;
  async function load() {
    const request = ++asked;
    const body = `${title.value.trim() || "(no title)"}\n${text.value}`;
    const seen = body !== "(no title)\n" && await ask("mail/preview", { method: "POST", body }).catch(() => false);
    if (request === asked) {
      node.hidden = !seen;
      node.dataset.changed = Boolean(seen.warning);
      show(summary, seen.warning ? "AMTOR would change this text" : "On AMTOR only the case changes");
      show(warning, seen.warning ? `${seen.warning[0].toUpperCase()}${seen.warning.slice(1)}.` : "");
      show(paper, seen.amtor || "");
    }
  }
  return { node, refresh: () => {
    clearTimeout(timer);
    timer = setTimeout(load, PAUSE_MS);
  } };
}

export function composer(back) {
  const call = { autocapitalize: "characters", class: "capitals", enterkeyhint: "next" };
  const to = field("To", { ...call, id: "mail-to", required: true, maxlength: 12 });
  const at = field("At", { ...call, id: "mail-at", maxlength: 40, placeholder: "here" });
  const title = field("Title", { id: "mail-subject", required: true, maxlength: LONGEST_TITLE, enterkeyhint: "next" });
  const text = el("textarea", {
    "id": "mail-text", "aria-label": "Text", "placeholder": "Text", "required": true, "maxlength": 8000,
  });
  const inputs = [to.input, at.input, title.input, text];
  const saves = inputs.map((input) => keep(input, input.id));
  const verdict = el("p.detail", { role: "status", id: "mail-verdict" });
  const narrow = preview(title.input, text);
  const written = () => inputs.some((input) => input.value.trim());
  const message = () =>
    ({ to: to.input.value.trim(), at: at.input.value.trim() || undefined, title: title.input.value, text: text.value });

  function fill(...values) {
    inputs.forEach((input, i) => {
      input.value = values[i] || "";
      saves[i]();
    });
    narrow.refresh();
  }

  const post = posting((words) => show(verdict, words), (sent, { number, warning }) => {
    if (JSON.stringify(sent) === JSON.stringify(message())) {
      fill();
    }
    show(verdict, `Stored as message ${number}${warning ? `, but ${warning}` : ""}.`);
  });

  /** A draft that is under way is never overwritten. */
  function reply(letter) {
    if (text.value.trim()) {
      show(verdict, "This draft is not yet posted. Post it, or discard it, and then reply.");
    } else {
      fill(letter.from, letter.reply_at, `Re: ${letter.title.replace(/^(re: *)+/i, "")}`.slice(0, LONGEST_TITLE));
      show(verdict, "");
    }
    text.focus();
  }

  function submit() {
    if (text.value.trim()) {
      post(message());
    } else {
      show(verdict, "Not posted: the message has no text.");
    }
  }

  // Enter in a line would submit the form.
  inputs.slice(0, -1).forEach((input, i) => input.addEventListener("keydown", (event) => {
    if (event.key === "Enter" && !event.isComposing) {
      event.preventDefault();
      inputs[i + 1].focus();
    }
  }));
  const node = form("form.stack.draft", submit,
    el("div.row.heading", {}, button("‹ List", back, { class: "back" }), el("h3", {}, "New message")),
    el("div.row", {}, to.node, at.node), title.node, text,
    el("div.row.even", {}, button("Discard", () => {
      fill();
      show(verdict, "");
      back();
    }, { id: "mail-discard" }), submitButton("Post")),
    verdict, narrow.node);
  node.addEventListener("input", narrow.refresh);
  if (written()) {
    narrow.refresh();
  }
  return { node, reply, written, focus: () => to.input.focus() };
}
