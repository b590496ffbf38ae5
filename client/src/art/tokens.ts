// What stands in for an object without a picture: a token made from its name.

import { write } from "./alphabet";
import { hash, hueOf, INK, wordsOf } from "./colours";
import { inked, oval, type Pen, paint, radial, UNITS } from "./shapes";

/** None is a square, a gable or a plain disc, which are words. */
const OUTLINES = [
  "M10 1.8q2-2 4 0l8.2 8.2q2 2 0 4L14 22.2q-2 2-4 0L1.8 14q-2-2 0-4z",
  "M3 3.5q5 0 9-2q4 2 9 2V12q0 7-9 10.5Q3 19 3 12z",
  "M6.5 6.5a5.5 5.2 0 0 1 11 0a5.2 5.5 0 0 1 0 11a5.5 5.2 0 0 1-11 0a5.2 5.5 0 0 1 0-11z",
  "M12 1q9 6 9 13a9 8.5 0 0 1-18 0q0-7 9-13z",
  "M6 3h12l5 7L12 23L1 10z",
  radial(6, 11),
  radial(8, 11.3, 8.6),
];

/** A token's colour and outline depend on its name alone. */
export function tokenOf(name: string): { outline: string; colour: string } {
  return { outline: OUTLINES[hash(name) % OUTLINES.length] ?? "", colour: hueOf(name).bright };
}

/** The first letters of two words, or the first two of one. */
export function initials(name: string): string[] {
  const [[first = "", second = ""] = "", [next] = ""] = wordsOf(name);
  return [first, next ?? second];
}

/** Below this many pixels a token has room for one letter. */
const MIN_SIDE_FOR_TWO = 20;

export function drawToken(pen: Pen, name: string, side: number): void {
  const { outline, colour } = tokenOf(name);
  paint(pen, [inked(outline, colour)], side);
  const letters = initials(name).slice(0, side < MIN_SIDE_FOR_TWO ? 1 : 2);
  write(pen, letters.join(""), INK, {
    centreX: side / 2,
    centreY: side * 0.49,
    maxWidth: side * 0.46,
    height: Math.max(5, side * 0.36),
    weight: side / 15,
  });
}

/** Tells a name from the one whose picture it borrows, by the colour and initial of its last word. */
export function drawMark(pen: Pen, name: string, side: number): void {
  const [initial = ""] = wordsOf(name).at(-1) ?? "";
  drawBadge(pen, initial, hueOf(name).bright, 18.8, side);
}

/** A small disc with one character, at the right edge and `y` units down. */
export function drawBadge(pen: Pen, text: string, colour: string, y: number, side: number): void {
  const unit = side / UNITS;
  paint(pen, [inked(oval(18.8, y, 4.7), colour, 0.7)], side);
  if (side < MIN_SIDE_FOR_TWO) return;
  write(pen, text, INK, {
    centreX: 18.8 * unit,
    centreY: y * unit,
    maxWidth: 4.6 * unit,
    height: 5.6 * unit,
    weight: 0.9 * unit,
  });
}
