// Light or dark, and the style sheet's colours in a form that a canvas can use.

import { computed, signal } from "@preact/signals";
import { chosenTheme } from "./preferences";
import { mediaSignal } from "./ui/media";

export type Theme = ReturnType<typeof apply>;

const systemDark = mediaSignal("(prefers-color-scheme: dark)");

const dark = computed(() => (chosenTheme.value ? chosenTheme.value === "dark" : systemDark.value));

function apply(dark: boolean) {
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
