// A level of each game with an open yard in it, and seeded walks that stay in the yard.

import type { Level, Moves } from "../../client/src/generated";

/** How far the yard reaches from where the player starts, in each direction. */
const REACH = 3;

export interface Yard {
  name: string;
  level: Level;
  solution: Moves;
}

const SOKOBAN = `
###############
#-------#--*--#
#-------#-*-*-#
#-------##-####
#---@-----$-.-#
#-------##-####
#-------#-*-*-#
#-------#--*--#
###############`;

const BABA = `
B12.F13.W16.R15
wwwwwwwwwwwwwww
w.......w..r..w
w.......w.r.r.w
w.......ww.wwww
w...b.......f.w
w.......ww.wwww
w.......w.r.r.w
w.......w..r..w
wwwwwwwwwwwwwww`;

/** 33×18, with some 400 pieces, four of which move by themselves. */
function fullBaba(): string[] {
  const rules = "BABA IS YOU . FLAG IS WIN . WALL IS STOP . ROCK IS PUSH . KEKE IS MOVE".split(" ");
  const cell = (x: number, y: number) => {
    if (y === 0) return rules[x] ?? ".";
    if (y === 1 || y === 17 || x === 0 || x === 32) return "wall";
    if (y === 9) return { 8: "baba", 16: "flag" }[x] ?? "tile";
    if (x === 20) return "wall";
    if (x === 24 && y % 4 === 0) return "keke";
    if (x > 12 && x < 20 && (x + y) % 5 === 0) return "rock";
    return (x + y) % 2 === 0 ? "grass" : ".";
  };
  return Array.from({ length: 18 }, (_, y) =>
    Array.from({ length: 33 }, (_, x) => cell(x, y)).join(" "),
  );
}

const rowsOf = (text: string) => text.trim().split("\n");

export const YARDS = [
  { name: "Sokoban", level: { game: "sokoban", rows: rowsOf(SOKOBAN) }, solution: "rrrrrrr" },
  { name: "Baba", level: { game: "baba", rows: rowsOf(BABA) }, solution: "rrrrrrrr" },
  { name: "Full Baba", level: { game: "baba_full", rows: fullBaba() }, solution: "rrrrrrrr" },
] as const satisfies Yard[];

const STEPS = [
  ["u", 0, -1],
  ["d", 0, 1],
  ["l", -1, 0],
  ["r", 1, 0],
] as const;

/** Each move is drawn anew, so about three in four change direction. None is blocked. */
export function wander(seed: number, length: number): Moves {
  let [state, x, y, moves] = [seed, 0, 0, ""];
  while (moves.length < length) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    const [action, dx, dy] = STEPS[state >>> 30] ?? STEPS[0];
    if (Math.max(Math.abs(x + dx), Math.abs(y + dy)) > REACH) continue;
    [x, y, moves] = [x + dx, y + dy, moves + action];
  }
  return moves;
}
