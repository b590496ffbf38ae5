// All that a tester did, as text: moves, `z` for an undo and `x` for a restart.

import type { Moves } from "../generated";

export const UNDO = "z";
export const RESTART = "x";

/** The inputs that lead from one position to another. */
export function inputsBetween(from: Moves, to: Moves, restarted: boolean): string {
  if (restarted) return RESTART + to;
  let shared = 0;
  while (shared < from.length && from[shared] === to[shared]) shared += 1;
  return UNDO.repeat(from.length - shared) + to.slice(shared);
}

/** The moves that stand after some inputs. */
export function movesAfter(inputs: string): Moves {
  const moves: string[] = [];
  for (const input of inputs.slice(inputs.lastIndexOf(RESTART) + 1)) {
    if (input === UNDO) moves.pop();
    else moves.push(input);
  }
  return moves.join("");
}
