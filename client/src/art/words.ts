// Word tiles: each sort of word has its own plate, with an emblem where there is room.

import { write } from "./alphabet";
import { CREAM, HUES, type Hue, hueOf, INK, UNLIT } from "./colours";
import { breakLines } from "./lines";
import { nounPicture } from "./pictures";
import { box, flat, inked, oval, type Pen, paint, type Shape, UNITS } from "./shapes";
import { SIGNS } from "./signs";
import { drawBadge, tokenOf } from "./tokens";

export type Sort = "noun" | "verb" | "property" | "prefix" | "condition" | "joiner" | "letter";

export interface Word {
  name: string;
  sort: Sort;
  dark: boolean;
  lit: boolean;
  unknown: boolean;
}

/** Below this many pixels five letters do not fit: a word shows its emblem or its first letters. */
const MIN_LETTERED_SIDE = 20;

/** An outline, and the room in it for letters, in units. */
interface Plate {
  path: string;
  width: number;
  /** Of a single line of letters. */
  height: number;
  /** The colour of every word of the sort, if they share one. */
  hue?: Hue;
}

const PLATES: Record<Sort, Plate> = {
  noun: { path: box(0.5, 0.5, 23, 23, 3), width: 20, height: 8.6 },
  verb: { path: oval(12, 12, 11.5), width: 18, height: 8.6, hue: HUES.is },
  property: {
    path: "M.5 21V9.5q0-1.4 1.2-2.2L10.4 1q1.6-1 3.2 0l8.7 6.3q1.2.8 1.2 2.2V21q0 2.5-2.5 2.5H3Q.5 23.5.5 21z",
    width: 20,
    height: 8.6,
  },
  // A tag that points at its noun.
  prefix: {
    path: "M.5 4.5q0-2 2-2H19l4.5 9.5l-4.5 9.5H2.5q-2 0-2-2z",
    width: 18,
    height: 8.6,
    hue: HUES.floor,
  },
  // Points both ways, at the nouns that it relates.
  condition: {
    path: "M4 2.5h16l3.5 9.5l-3.5 9.5H4L.5 12z",
    width: 18,
    height: 8.6,
    hue: HUES.sink,
  },
  joiner: { path: box(0.5, 5, 23, 14, 4), width: 18, height: 8.6 },
  letter: { path: box(3.5, 2.5, 17, 19, 2), width: 14, height: 12, hue: HUES.skull },
};

/** For a verb as short as IS. */
const SMALL_DISC: Plate = { path: oval(12, 12, 9.5), width: 15, height: 10.5 };

function plateOf({ name, sort, unknown }: Word): Plate {
  // The card is the only plate with room for a badge, or for a letter such as SHARP.
  if (unknown || (sort === "letter" && name.length > 2)) return PLATES.noun;
  return sort === "verb" && name.length < 3 ? SMALL_DISC : PLATES[sort];
}

/** A lit word is a solid plate with dark letters; an unlit one is an outline with coloured letters. */
export function drawWord(pen: Pen, word: Word, side: number): void {
  const { name, sort, dark, lit, unknown } = word;
  const plate = plateOf(word);
  const hue = unknown ? HUES.grey : (PLATES[sort].hue ?? hueOf(name));
  const { bright, deep } = hue;
  const own = dark ? bright : deep;
  // Cream would not stand out from the light board.
  const [fill, ink] = hue === HUES.is && !dark ? [deep, bright] : [bright, INK];
  const { path } = plate;

  if (lit && !unknown) {
    paint(pen, [{ path, fill, stroke: dark ? fill : deep }], side);
    drawFace(pen, word, plate, ink, side);
    return;
  }
  paint(pen, [flat(path, dark ? UNLIT.dark : UNLIT.light)], side);
  pen.save();
  if (unknown) pen.setLineDash([2, 2.4]);
  else pen.globalAlpha = 0.55;
  paint(pen, [{ path, stroke: own, width: 0.8 }], side);
  pen.restore();
  drawFace(pen, word, plate, own, side);
  if (unknown) drawBadge(pen, "?", HUES.silver.bright, 4.8, side);
}

/** The emblem and the letters, or as much of them as fits. */
function drawFace(pen: Pen, word: Word, plate: Plate, colour: string, side: number): void {
  const { name, sort, unknown } = word;
  const unit = side / UNITS;
  const small = side < MIN_LETTERED_SIDE;
  const lines = small
    ? [abbreviate(name, plate.width * unit)]
    : breakLines(name, plate.width < PLATES.noun.width);
  const emblem = lines.length === 1 && !unknown ? emblemOf(word, colour, small) : undefined;
  if (emblem) {
    const [size, top] =
      sort === "noun" ? (small ? [18, 3] : [10.5, 1.7]) : small ? [15, 6.5] : [7.6, 4];
    paint(pen, emblem, size * unit, (side - size * unit) / 2, top * unit);
    if (small) return;
  }
  // The gable and the badge of an unknown word take the top of the plate.
  const middle = emblem ? 17.2 : unknown || sort === "property" ? 15.3 : 12;
  const pitch = Math.round(((unknown ? 14 : sort === "noun" ? 20 : 15.6) / lines.length) * unit);
  const height = small
    ? Math.max(5, side * 0.46)
    : lines.length > 1
      ? Math.min(8.6 * unit, pitch - 1.7 * unit)
      : plate.height * unit;
  lines.forEach((text, i) => {
    write(pen, text, colour, {
      centreX: side / 2,
      centreY: middle * unit + (i - (lines.length - 1) / 2) * pitch,
      maxWidth: plate.width * unit,
      height: plate === SMALL_DISC ? plate.height * unit : height,
      weight: (plate.height > 10 ? 1.9 : lines.length > 2 ? 1 : 1.3) * unit,
    });
  });
}

/** As many letters as fit in `pixels`, at three for a letter and one for a gap; at least two. */
function abbreviate(name: string, pixels: number): string {
  return Array.from(name)
    .slice(0, Math.max(2, Math.min(3, (pixels + 1) / 4)))
    .join("");
}

const COLOURS =
  /^(red|orange|yellow|lime|green|cyan|blue|purple|pink|rosy|brown|grey|silver|white|black)$/;

function emblemOf(
  { name, sort, dark, lit }: Word,
  colour: string,
  small: boolean,
): Shape[] | undefined {
  const sign = SIGNS.get(name.replace(/^group\d$/, "group"));
  if (sort === "noun") {
    const picture = nounPicture(name, dark && !lit, colour);
    if (picture) return picture;
    if (sign) return [flat(sign, colour)];
    // Alone, a token's outline says less than the name's first letters.
    if (small) return undefined;
    const token = tokenOf(name);
    return [inked(token.outline, lit ? CREAM : token.colour, 1.6)];
  }
  if (sort !== "property") return undefined;
  if (sign) return [flat(sign, colour)];
  if (!COLOURS.test(name)) return undefined;
  const fill = name === "black" ? HUES.black.deep : hueOf(name).bright;
  return [{ path: oval(12, 12, 9.5), fill, stroke: colour, width: 2.5 }];
}
