// Word tiles: a noun is a square card, a verb a disc and a property a gabled sign.

import { write } from "./alphabet";
import { hueOf, INK, UNLIT } from "./colours";
import { pictureOf } from "./objects";
import { box, oval, type Pen, paint, type Shape, UNITS } from "./shapes";

export interface Word {
  name: string;
  sort: "noun" | "verb" | "property";
  dark: boolean;
  lit: boolean;
}

/** Below this many pixels five letters do not fit, and a word shows its emblem alone. */
const MIN_LETTERED_SIDE = 20;

const PLATES = {
  noun: box(0.5, 0.5, 23, 23, 3),
  verb: oval(12, 12, 9.5),
  property:
    "M.5 21V9.5q0-1.4 1.2-2.2L10.4 1q1.6-1 3.2 0l8.7 6.3q1.2.8 1.2 2.2V21q0 2.5-2.5 2.5H3Q.5 23.5.5 21z",
};

const SIGNS = new Map(
  Object.entries({
    you: `${oval(12, 7, 4.5)}M3.5 22a8.5 8.5 0 0 1 17 0z`,
    win: "M12 1.5l3.2 7l7.5.8l-5.6 5.1l1.6 7.4L12 18l-6.7 3.8l1.6-7.4L1.3 9.3l7.5-.8z",
    kill: "M6.5 3L12 8.5L17.5 3L21 6.5L15.5 12l5.5 5.5L17.5 21L12 15.5L6.5 21L3 17.5L8.5 12L3 6.5z",
    push: "M0 11h6V6l7 7l-7 7v-5H0zM14.5 7H24v12h-9.5z",
    stop: "M8 2h8l6 6v8l-6 6H8l-6-6V8zM6 10v4h12v-4z",
    move: "M2 4h5l7 8.5L7 21H2l7-8.5zM11.5 4h5l7 8.5l-7 8.5h-5l7-8.5z",
    hot: "M13 1c0 6 7 8 7 14a8 7.5 0 0 1-16 0q0-4 3-7q.5 3 2.5 3.5Q8.5 5 13 1z",
    melt: "M12 1.5q6 7.5 6 11a6 5.5 0 0 1-12 0q0-3.5 6-11zM2 20h20v3H2z",
    sink: "M9.5 2h5v6h5L12 16L4.5 8h5zM1 17q3.7 3 7.3 0q3.7 3 7.4 0q3.6 3 7.3 0v4q-3.7 3-7.3 0q-3.7 3-7.4 0Q4.7 24 1 21z",
  }),
);

/** A lit word is a solid plate with dark letters; an unlit one is an outline with coloured letters. */
export function drawWord(pen: Pen, word: Word, side: number): void {
  const { name, sort, dark, lit } = word;
  const { bright, deep } = hueOf(name);
  const own = dark ? bright : deep;
  // The verb's cream would not stand out from the light board.
  const [plate, ink] = sort === "verb" && !dark ? [deep, bright] : [bright, INK];
  const letters = lit ? ink : own;
  const path = PLATES[sort];

  if (lit) {
    paint(pen, [{ path, fill: plate, stroke: dark ? plate : deep }], side);
  } else {
    paint(pen, [{ path, fill: dark ? UNLIT.dark : UNLIT.light }], side);
    pen.globalAlpha = 0.55;
    paint(pen, [{ path, stroke: own, width: 0.8 }], side);
    pen.globalAlpha = 1;
  }

  const unit = side / UNITS;
  const emblem = emblemOf(word, letters);
  if (emblem) {
    const alone = side < MIN_LETTERED_SIDE;
    const [size, top] =
      sort === "noun" ? (alone ? [18, 3] : [10.5, 1.7]) : alone ? [15, 6.5] : [7.6, 4];
    paint(pen, emblem, size * unit, (side - size * unit) / 2, top * unit);
    if (alone) return;
  }
  const isVerb = sort === "verb";
  write(pen, name, letters, {
    centreX: side / 2,
    centreY: (emblem ? 17.2 : sort === "property" ? 15 : 12) * unit,
    maxWidth: (isVerb ? 15 : 20) * unit,
    height: (isVerb ? 10.5 : 8.6) * unit,
    weight: (isVerb ? 1.9 : 1.3) * unit,
  });
}

function emblemOf({ name, sort, dark, lit }: Word, colour: string): Shape[] | undefined {
  if (sort === "noun") return pictureOf(name, dark && !lit, "r");
  const path = sort === "property" ? SIGNS.get(name) : undefined;
  return path === undefined ? undefined : [{ path, fill: colour }];
}
