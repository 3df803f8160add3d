// Line drawings on a grid of 24. Words always go with them, so a screen reader skips them.
import { svg } from "./dom.js";

const ring = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const PATHS = {
  home: "M3 11.5 12 4l9 7.5M5.5 10v10h4.5v-5.5h4V20h4.5V10",
  control: `M7 4h10a3.5 3.5 0 0 1 0 7H7a3.5 3.5 0 0 1 0-7M7 14h10a3.5 3.5 0 0 1 0 7H7a3.5 3.5 0 0 1 0-7
    ${ring(17, 7.5, 0.8)}${ring(7, 17.5, 0.8)}`,
  radio: `M12 11v10M8 5.5a5 5 0 0 0 0 7M16 5.5a5 5 0 0 1 0 7M5 3a9 9 0 0 0 0 12M19 3a9 9 0 0 1 0 12${ring(12, 9, 1.5)}`,
  modem: "M2 12h3l2.5-7 4 14 3.5-11 2 4h5",
  mail: "M3 5.5h18v13H3zM3 6.5l9 7 9-7",
  history: `M12 7v5l3.5 2${ring(12, 12, 9)}`,
  bench: "M8.5 3h7M10 3v6.5L4.5 20.5h15L14 9.5V3M7.5 15h9",
  person: `M4.5 20.5a7.5 6.5 0 0 1 15 0${ring(12, 7.5, 3.75)}`,
  menu: "M4 7h16M4 12h16M4 17h16",
  eye: `M2 12c5-9 15-9 20 0-5 9-15 9-20 0${ring(12, 12, 2.5)}`,
  tick: "M5 12.5l5 5 9-10.5",
  warning: "M12 3.5l9.5 16h-19zM12 10v4M12 16.75v.25",
  lock: "M5.5 10.5h13v10h-13zM8.5 10.5V7a3.5 3.5 0 0 1 7 0v3.5",
  bell: "M4.5 17.5h15l-2-3V9.5a5.5 5.5 0 0 0-11 0v5zM10 20.5h4",
  restart: "M12 3v8M7 6a8 8 0 1 0 10 0",
  close: "M6 6l12 12M18 6 6 18",
};

export function icon(name) {
  return svg("svg", { "class": "icon", "viewBox": "0 0 24 24", "aria-hidden": "true" },
    svg("path", { d: PATHS[name] }));
}
