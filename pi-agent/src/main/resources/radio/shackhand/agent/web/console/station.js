// What the page knows of the station. Without a live link it knows nothing, so no panel can show old state.

const states = new Map();
const watchers = new Map();
const listeners = new Map();

export const station = { layout: undefined, user: undefined, operates: false, live: false, ms: undefined };

function add(table, key, handler) {
  table.set(key, [...table.get(key) || [], handler]);
}

export function has(path) {
  return station.layout.paths.includes(path);
}

export function takesCommands(path) {
  return station.layout.commands.includes(path);
}

/** The names under a prefix such as "sensor/". */
export function named(prefix) {
  return station.layout.paths.filter((path) => path.startsWith(prefix)).map((path) => path.slice(prefix.length));
}

/** An empty object while the state is unknown. */
export function stateOf(path) {
  return states.get(path) || {};
}

/** Draws now, and whenever one of the paths changes or becomes unknown. `draw` is given the state of each. */
export function watch(paths, draw) {
  const all = [paths].flat();
  const redraw = () => draw(...all.map(stateOf));
  all.forEach((path) => add(watchers, path, redraw));
  redraw();
}

/** The kinds are "found", "lost", "text", "event", "log", "spectrum", "stop" and "theme". */
export function on(kind, listener) {
  add(listeners, kind, listener);
}

export function tell(kind, news) {
  (listeners.get(kind) || []).forEach((listener) => listener(news));
}

function changed(paths) {
  new Set(paths.flatMap((path) => watchers.get(path) || [])).forEach((redraw) => redraw());
}

export function take(frame) {
  station.ms = frame.ms;
  Object.entries(frame.states).forEach(([path, state]) => states.set(path, state));
  if (!station.live) {
    station.live = true;
    tell("found");
  }
  frame.text.forEach((piece) => tell("text", piece));
  frame.events.forEach((event) => tell("event", event));
  frame.log.forEach((line) => tell("log", line));
  changed(Object.keys(frame.states));
  if (frame.spectrum) {
    tell("spectrum", frame.spectrum);
  }
}

export function lose(reason) {
  station.live = false;
  states.clear();
  changed([...watchers.keys()]);
  tell("lost", reason);
}
