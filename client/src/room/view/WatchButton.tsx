// Puts a win on the board, for this person alone.

import type { Level, Moves } from "../../generated";
import type { Room } from "../room";

interface Props {
  room: Room;
  /** Such as "the solution". */
  what: string;
  level: Level;
  moves: Moves;
}

export function WatchButton({ room: { stage }, what, level, moves }: Props) {
  const mode = stage.mode.value;
  const watching = mode.is === "solution" && mode.playback.moves === moves;
  return (
    <button
      type="button"
      class="button small"
      aria-label={watching ? `Stop watching ${what}` : `Watch ${what}`}
      onClick={() => (watching ? stage.edit() : stage.watch(level, moves))}
    >
      {watching ? "Stop" : "Watch"}
    </button>
  );
}
