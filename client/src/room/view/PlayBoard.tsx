// The shared play or a solution, on the room's board.

import { useMemo } from "preact/hooks";
import { Board } from "../../board/Board";
import type { Handlers } from "../../board/gestures";
import { playLayer } from "../../play/layer";
import { swipe } from "../../play/swipe";
import { cellAt } from "../editor";
import type { Room } from "../room";
import { Cursors } from "./Cursors";

export function PlayBoard({ room }: { room: Room }) {
  const { layers, handlers } = useMemo(() => {
    const { stage, presence, camera } = room;
    const pieces = playLayer(() => ({ level: stage.level.value, frame: stage.frame.value }));
    const handlers: Handlers = {
      hover: (at) => room.may("suggest") && presence.point(at),
      press(at) {
        const takesPart = room.may("suggest") || room.control.play.value?.sharing === "vote";
        if (stage.mode.value.is !== "play" || !takesPart) return undefined;
        const ping = () => room.may("suggest") && presence.ping(cellAt(at));
        return swipe(at, camera.view.value.cell, (action) => stage.move(action), ping);
      },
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
