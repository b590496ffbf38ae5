// Which picture a name has, and how an object is drawn with it.

import { UNLIT, wordsOf } from "./colours";
import { CREATURES, type Pose } from "./creatures";
import { POINTERS, THINGS } from "./objects";
import { BARRIERS, BOLD_GROUND, GROUND } from "./scenery";
import { box, line, type Pen, paint, type Shape } from "./shapes";
import { drawMark, drawToken } from "./tokens";
import { player, WAREHOUSE } from "./warehouse";

export interface Thing {
  name: string;
  dark: boolean;
  facing: Pose | "l";
  quiet: boolean;
}

type Pictures<Look> = Map<string, (look: Look) => Shape[]>;

const POSED: Pictures<Pose> = new Map(Object.entries({ ...CREATURES, player }));
const TURNED: Pictures<boolean> = new Map(Object.entries(POINTERS));
const QUIET: Pictures<boolean> = new Map(Object.entries(GROUND));
const PLAIN: Pictures<boolean> = new Map(
  Object.entries({ ...THINGS, ...POINTERS, ...BARRIERS, ...BOLD_GROUND, ...WAREHOUSE }),
);

function pictureOf(name: string, dark: boolean, pose: Pose): Shape[] | undefined {
  return POSED.get(name)?.(pose) ?? (PLAIN.get(name) ?? QUIET.get(name))?.(dark);
}

/** The name whose picture is used: `fofo (blue)` borrows that of `fofo`. */
function lenderOf(name: string): string {
  return PLAIN.has(name) ? name : (wordsOf(name)[0] ?? name);
}

/** Whether an object's picture shows which way it faces, so that the board need not mark that. */
export function showsFacing(name: string): boolean {
  const lender = lenderOf(name);
  return POSED.has(lender) || TURNED.has(lender);
}

/** The picture on a noun's card, if it has one. */
export function nounPicture(name: string, dark: boolean, ink: string): Shape[] | undefined {
  const picture = pictureOf(lenderOf(name), dark, "r");
  if (!picture || PLAIN.has(name) || !QUIET.has(name)) return picture;
  // Sheer ground would be lost on a card of its own colour, so it is shown as a framed sample.
  const frame = box(0, 0, 24, 24, 2);
  const board = { path: frame, fill: dark ? UNLIT.dark : UNLIT.light };
  return [board, ...picture, ...picture, line(frame, ink, 1.2)];
}

export function drawObject(pen: Pen, { name, dark, facing, quiet }: Thing, side: number): void {
  const lender = lenderOf(name);
  const picture =
    (quiet && QUIET.get(lender)?.(dark)) || pictureOf(lender, dark, facing === "l" ? "r" : facing);
  if (!picture) {
    drawToken(pen, name, side);
    return;
  }
  pen.save();
  if (facing === "l" && showsFacing(name)) pen.transform(-1, 0, 0, 1, side, 0);
  if (facing === "u" && TURNED.has(lender)) pen.transform(0, -1, 1, 0, 0, side);
  if (facing === "d" && TURNED.has(lender)) pen.transform(0, 1, -1, 0, side, 0);
  paint(pen, picture, side);
  pen.restore();
  if (lender !== name) drawMark(pen, name, side);
}
