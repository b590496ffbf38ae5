// The shared play or a solution, on the room's board.

import { useMemo } from "preact/hooks";
import { Board } from "../../board/Board";
import type { Handlers } from "../../board/gestures";
import { playLayer } from "../../board/layers";
import type { Room } from "../room";
import { Cursors } from "./Cursors";

export function PlayBoard({ room }: { room: Room }) {
  const { layers, handlers } = useMemo(() => {
    const { stage, presence } = room;
    const pieces = playLayer(() => ({ level: stage.level.value, frame: stage.frame.value }));
    const handlers: Handlers = {
      hover: (at) => room.may("suggest") && presence.point(at),
      press: () => undefined,
    };
    return { layers: { pieces }, handlers };
  }, [room]);
  return (
    <Board
      game={room.game}
      camera={room.camera}
      layers={layers}
      handlers={handlers}
      label="The level in play"
      // A spectator is brought here by others, and may be in the middle of something.
      focused={room.may("suggest")}
    >
      <Cursors room={room} />
    </Board>
  );
}
