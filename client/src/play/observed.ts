// All that progress and playtests know of a play: its moves, its outcome and its restarts.

import { effect, type ReadonlySignal, untracked } from "@preact/signals";
import type { Frame, Moves } from "../generated";

export interface Observed {
  readonly moves: ReadonlySignal<Moves>;
  /** Follows `moves`. There is none until the play has begun. */
  readonly frame: ReadonlySignal<Pick<Frame, "outcome"> | undefined>;
  /** Raised before a restart clears `moves`, which tells it from an undo. */
  readonly restarts: number;
}

export interface Position {
  moves: Moves;
  won: boolean;
  /** Whether a restart came since the position before. */
  restarted: boolean;
}

/** Reports the position that a play begins in, and each one after. Returns how to stop. */
export function observe(play: Observed, report: (position: Position) => void): () => void {
  let last: { moves: Moves; restarts: number } | undefined;
  return effect(() => {
    const [moves, frame, { restarts }] = [play.moves.value, play.frame.value, play];
    if (!frame) return;
    const before = last;
    last = { moves, restarts };
    if (moves === before?.moves) return;
    const restarted = before !== undefined && restarts !== before.restarts;
    untracked(() => report({ moves, won: frame.outcome === "won", restarted }));
  });
}
