// Light or dark: the system's choice, unless another was made in this browser.
import { tell } from "./station.js";

const systemDark = matchMedia("(prefers-color-scheme: dark)");

export function chosenTheme() {
  return localStorage.getItem("theme") || "auto";
}

function apply() {
  const root = document.documentElement;
  root.dataset.theme = localStorage.getItem("theme") || (systemDark.matches ? "dark" : "light");
  document.querySelector("meta[name=theme-color]").content = getComputedStyle(root).getPropertyValue("--face");
  tell("theme");
}

export function startTheme() {
  systemDark.addEventListener("change", apply);
  apply();
}

export function chooseTheme(name) {
  if (name === "auto") {
    localStorage.removeItem("theme");
  } else {
    localStorage.setItem("theme", name);
  }
  apply();
}
