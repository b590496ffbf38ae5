// Light or dark, and the style sheet's colours in a form that a canvas can use.

import { computed, signal } from "@preact/signals";
import { chosenTheme } from "./preferences";

export interface Theme {
  dark: boolean;
  board: string;
  line: string;
  edge: string;
  accent: string;
  lit: string;
  good: string;
  bad: string;
}

const system = matchMedia("(prefers-color-scheme: dark)");
const systemDark = signal(system.matches);
system.addEventListener("change", () => {
  systemDark.value = system.matches;
});

const dark = computed(() => (chosenTheme.value ? chosenTheme.value === "dark" : systemDark.value));

function apply(dark: boolean): Theme {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  const style = getComputedStyle(document.documentElement);
  const colour = (name: string) => style.getPropertyValue(`--${name}`);
  return {
    dark,
    board: colour("board"),
    line: colour("board-line"),
    edge: colour("board-edge"),
    accent: colour("accent"),
    lit: colour("board-lit"),
    good: colour("good"),
    bad: colour("bad"),
  };
}

export const theme = signal(apply(dark.value));
dark.subscribe((now) => {
  theme.value = apply(now);
});

export function toggleTheme(): void {
  const wanted = !dark.value;
  // Choosing what the system has goes back to following it.
  if (wanted === systemDark.value) chosenTheme.value = "";
  else chosenTheme.value = wanted ? "dark" : "light";
}
