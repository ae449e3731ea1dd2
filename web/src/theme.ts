// Light and dark. The system chooses, until the user does.

import { fixture } from "./dom";
import { recall, remember } from "./storage/preferences";

export function startTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const systemTheme = () => (system.matches ? "dark" : "light");
  let chosen = recall("theme");
  const theme = () => (chosen === "light" || chosen === "dark" ? chosen : systemTheme());
  const apply = () => {
    document.documentElement.dataset.theme = theme();
  };
  fixture("#theme-button").onclick = () => {
    const next = theme() === "dark" ? "light" : "dark";
    // To come back to the system's theme is to follow the system again.
    chosen = next === systemTheme() ? null : next;
    remember("theme", chosen);
    apply();
  };
  system.addEventListener("change", apply);
  apply();
}
