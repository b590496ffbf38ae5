// Puts some moves on the board, for this person alone.

import type { Level, Moves } from "../../generated";
import { Button } from "../../ui/buttons";
import type { Uses } from "../room";

interface Props {
  /** Such as "the solution". */
  what: string;
  level: Level;
  moves: Moves;
  /** The move to go to and pause at. */
  stopAt?: number;
}

export function WatchButton({ board, what, level, moves, stopAt }: Uses<"board"> & Props) {
  const mode = board.mode.value;
  const watching = mode.is === "solution" && mode.playback.moves === moves;
  return (
    <Button
      small
      aria-label={watching ? `Stop watching ${what}` : `Watch ${what}`}
      onClick={() => (watching ? board.edit() : board.watch(level, moves, stopAt))}
    >
      {watching ? "Stop" : "Watch"}
    </Button>
  );
}
