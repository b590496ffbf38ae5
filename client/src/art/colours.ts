// The colour of each name, shared by an object and its noun.

export const INK = "#1f2033";
export const CREAM = "#fffaf0";

/** The plate of a word that is in no rule. */
export const UNLIT = { light: "#fffdf8", dark: "#262935" };

/** Text keeps a contrast of 4.5:1 in every pairing that words use. */
export interface Hue {
  /** Bodies, lit words, and text on the dark board. */
  bright: string;
  /** Shading, and text on the light board. */
  deep: string;
}

export const HUES = {
  baba: { bright: "#58b4ff", deep: "#0f5cad" },
  keke: { bright: "#b79cff", deep: "#6238c4" },
  skull: { bright: "#ded8c4", deep: "#5c5645" },
  flag: { bright: "#ff7a70", deep: "#b3231f" },
  floor: { bright: "#dcb97f", deep: "#77561b" },
  grass: { bright: "#8fd14f", deep: "#35690f" },
  lava: { bright: "#ff9838", deep: "#a34300" },
  rock: { bright: "#a3b3c9", deep: "#475873" },
  wall: { bright: "#dc9478", deep: "#8f4027" },
  goop: { bright: "#3fd6b8", deep: "#05695a" },
  love: { bright: "#ff8fc4", deep: "#ad1d66" },
  is: { bright: CREAM, deep: INK },
  you: { bright: "#6fdcf0", deep: "#08637a" },
  win: { bright: "#ffd43d", deep: "#7a5a00" },
  kill: { bright: "#f590e8", deep: "#93228a" },
  push: { bright: "#9fe0a0", deep: "#1f6b34" },
  stop: { bright: "#ff8c94", deep: "#ad2138" },
  move: { bright: "#c9b3ff", deep: "#5b3fb8" },
  hot: { bright: "#ffab5e", deep: "#9e4500" },
  melt: { bright: "#b5d9ff", deep: "#285c99" },
  sink: { bright: "#72d6c9", deep: "#0b665f" },
} satisfies Record<string, Hue>;

const BY_NAME = new Map<string, Hue>(Object.entries(HUES));

/** A name without a colour of its own always gets the same one from its letters. */
export function hueOf(name: string): Hue {
  const known = BY_NAME.get(name);
  if (known) return known;
  let angle = 0;
  for (let i = 0; i < name.length; i++) angle = (angle * 31 + name.charCodeAt(i)) % 360;
  return { bright: `hsl(${String(angle)} 70% 76%)`, deep: `hsl(${String(angle)} 70% 24%)` };
}
