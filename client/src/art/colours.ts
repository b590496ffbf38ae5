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
  red: { bright: "#ff6b61", deep: "#b81c1c" },
  blue: { bright: "#6fa3ff", deep: "#1c4fc4" },
  green: { bright: "#5cc96e", deep: "#17692c" },
  lime: { bright: "#c6e84a", deep: "#526b00" },
  olive: { bright: "#b5b865", deep: "#5c5f14" },
  brown: { bright: "#c99a66", deep: "#75481a" },
  rosy: { bright: "#ffc2cf", deep: "#a33d58" },
  grey: { bright: "#b4b6bf", deep: "#595c69" },
  silver: { bright: "#d5dde8", deep: "#566478" },
  white: { bright: "#ffffff", deep: "#696c78" },
  black: { bright: "#9496a3", deep: "#000000" },
} satisfies Record<string, Hue>;

/** The names that share each colour. */
const SHARED: Partial<Record<keyof typeof HUES, string>> = {
  baba: "water sad",
  keke: "purple bat dark",
  skull: "pillar dust",
  flag: "fungus rocket crab",
  floor: "fence husk cart",
  grass: "leaf foliage cash",
  lava: "orange fire jiji",
  rock: "cog statue pipe fort border belt spike fall fallup fallleft fallright",
  wall: "brick shut",
  goop: "algae fofo swap",
  love: "pink flower bonus pet",
  is: "and",
  you: "cyan ice you2 tele",
  win: "yellow gold key star sun bolt open best happy",
  kill: "defeat jelly party text word",
  push: "safe more",
  stop: "not",
  move: "orb sleep wonder group group2 group3",
  hot: "hand",
  melt: "cloud ghost float eye",
  sink: "robot",
  red: "fruit bird angry",
  blue: "shift cursor",
  green: "hedge tree pull",
  lime: "bug up down left right arrow",
  olive: "bog reed",
  brown: "box door cliff",
  rosy: "me weak",
  grey: "gray rubble tile still hide",
  silver: "moon bubble empty all level",
};

const BY_NAME = new Map<string, Hue>(Object.entries(HUES));
for (const [owner, names] of Object.entries(SHARED)) {
  for (const name of names.split(" ")) BY_NAME.set(name, HUES[owner as keyof typeof HUES]);
}

/** For names without a colour of their own: twelve that are easy to tell apart. */
const SPARE = "red lava win lime green goop you blue keke kill rosy brown".split(" ");

/** FNV-1a, folded so that the last letter changes the low bits as much as the first. */
export function hash(text: string): number {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x1000193);
  return (sum ^ (sum >>> 15)) >>> 0;
}

/** The words of a name: `fofo (blue)` has two. */
export function wordsOf(name: string): string[] {
  return name.match(/[^\s_()]+/g) ?? [name];
}

/** A name takes the colour of its last word, or else always the same one from its letters. */
export function hueOf(name: string): Hue {
  const spare = SPARE[hash(name) % SPARE.length];
  return BY_NAME.get(wordsOf(name).at(-1) ?? "") ?? BY_NAME.get(spare ?? "") ?? HUES.grey;
}
