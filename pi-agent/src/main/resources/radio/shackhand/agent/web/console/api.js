// Requests to the station.
import { dismiss, notice } from "./notice.js";
import { station, tell } from "./station.js";

/** Resolves to the body and the headers. Throws an Error in the station's own words, with any `status`. */
export async function answer(path, options = {}, patienceMs = 5000) {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), patienceMs);
  let response;
  let body;
  try {
    response = await fetch(`api/${path}`, { signal: abort.signal, ...options });
    body = await response.text();
  } catch (error) {
    throw new Error("the station did not answer");
  } finally {
    clearTimeout(timer);
  }
  if (!response.ok) {
    const ours = (response.headers.get("Content-Type") || "").startsWith("text/plain");
    const reason = ours ? body.trim() : `a proxy answered ${response.status} for the station`;
    throw Object.assign(new Error(reason), { status: response.status });
  }
  return { body: body ? JSON.parse(body) : undefined, headers: response.headers };
}

/** The same, for the body alone. */
export async function ask(path, options, patienceMs) {
  return (await answer(path, options, patienceMs)).body;
}

/** Resolves to whether the command was carried out, and says why if it was not. All-off is tried even blind. */
export async function send(path, payload) {
  if (path === "all-off" || payload === "ABORT") {
    tell("stop");
  }
  if (!station.live && path !== "all-off") {
    notice("Not sent: the console is offline.");
    return false;
  }
  const askedMs = performance.now();
  try {
    const headers = { "Shackhand-Seen": station.ms };
    await ask(`set/${path}`, { method: "POST", headers, body: JSON.stringify(payload) });
    // An earlier refusal would now be read as this command's.
    dismiss(askedMs);
    return true;
  } catch (error) {
    notice(`${error.status < 500 ? "Refused" : "Not confirmed"}: ${error.message}.`);
    return false;
  }
}
