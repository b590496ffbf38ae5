// Puts a win on the board, for this person alone.

import type { Level, Moves } from "../../generated";
import { Button } from "../../ui/buttons";
import type { Uses } from "../room";

interface Props {
  /** Such as "the solution". */
  what: string;
  level: Level;
  moves: Moves;
}

export function WatchButton({ board, what, level, moves }: Uses<"board"> & Props) {
  const mode = board.mode.value;
  const watching = mode.is === "solution" && mode.playback.moves === moves;
  return (
    <Button
      small
      aria-label={watching ? `Stop watching ${what}` : `Watch ${what}`}
      onClick={() => (watching ? board.edit() : board.watch(level, moves))}
    >
      {watching ? "Stop" : "Watch"}
    </Button>
  );
}
