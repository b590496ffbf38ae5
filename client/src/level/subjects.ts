// The pieces that rules single out: those whose facing matters, and those that the player moves.

import type { GameInfo, Rule, Tile } from "../generated";
import { hasStacks, pieceInfo } from "./stack";

/** The rules that are not cancelled. */
export const inForce = (rules: Rule[]) => rules.filter(({ cancelled }) => !cancelled);

/** Returns a test of whether a piece is the subject of a rule that has one of some words. */
function subjects(game: GameInfo, rules: Rule[], words: string[]): (piece: Tile) => boolean {
  const tests = inForce(hasStacks(game) ? rules : []).flatMap(({ tiles }) => {
    const spelled = tiles.map((tile) => pieceInfo(game, tile));
    const place = spelled.findIndex(({ look }) => look === "noun");
    const applies = spelled.some(
      ({ name }, index) => words.includes(name) && spelled[index - 1]?.name !== "not",
    );
    const negated = spelled[place - 1]?.name === "not";
    return applies ? [{ noun: spelled[place]?.name, negated }] : [];
  });
  return (piece) => {
    if (tests.length === 0) return false;
    const { name, look } = pieceInfo(game, piece);
    if (look !== "object") return tests.some(({ noun, negated }) => noun === "text" && !negated);
    return tests.some(({ noun, negated }) => (noun === name || noun === "all") !== negated);
  };
}

export const steered = (game: GameInfo, rules: Rule[]) =>
  subjects(game, rules, ["move", "shift", "facing"]);

export const controlled = (game: GameInfo, rules: Rule[]) => subjects(game, rules, ["you"]);
