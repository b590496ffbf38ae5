// An attempt being watched. Its steps are the tester's inputs, so undos and restarts show too.

import { replayMoves } from "../api.generated";
import type { Frame, Moves, Replay } from "../generated";
import { Playback } from "../play/playback";
import { movesAfter, RESTART, UNDO } from "../playtest/inputs";

export class AttemptPlayback extends Playback {
  override get made(): Moves {
    return this.madeBy(this.step.value);
  }

  /** One request covers the steps on one line of moves: as far as it is played, then undone. */
  protected override async framesFrom(from: number, to: number): Promise<Frame[]> {
    const first = this.madeBy(from);
    let [line, depth] = [first, first.length];
    const depths = [depth];
    for (const input of this.moves.slice(from, to)) {
      if (input === RESTART || (input !== UNDO && depth < line.length)) break;
      if (input !== UNDO) line += input;
      depth = input === UNDO ? Math.max(depth - 1, 0) : depth + 1;
      depths.push(depth);
    }
    const lowest = Math.min(...depths);
    const frames: Frame[] = [];
    for (let next: number | null = lowest; next !== null; ) {
      const answer: Replay = await replayMoves({ level: this.level, moves: line, from: next });
      frames.push(...answer.frames);
      next = answer.next;
    }
    // There are no frames after a win, where the board stays as it is.
    return depths.flatMap((depth) => frames[depth - lowest] ?? frames.at(-1) ?? []);
  }

  private madeBy(step: number): Moves {
    return movesAfter(this.moves.slice(0, step));
  }
}
