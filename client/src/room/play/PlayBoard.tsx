// The shared play or a solution, on the room's board.

import { useMemo } from "preact/hooks";
import { Board } from "../../board/Board";
import type { Handlers } from "../../board/gestures";
import { cellAt } from "../../level/grid";
import { inspectedAfter, playLayer } from "../../play/layer";
import { swipe } from "../../play/swipe";
import { Cursors } from "../people/Cursors";
import type { Uses } from "../room";

export function PlayBoard(
  props: Uses<"game" | "session" | "board" | "camera" | "sharedPlay" | "playlist" | "presence">,
) {
  const { game, session, board, camera, sharedPlay, playlist, presence } = props;
  // A new layer for each level, so that its pieces do not glide in from the former one's.
  const { layers, handlers } = useMemo(() => {
    const { inspected } = board;
    const pieces = playLayer(() => ({
      level: board.level.value,
      frame: board.frame.value,
      inspected: inspected.value,
    }));
    const handlers: Handlers = {
      hover: (at) => session.may("suggest") && presence.point(at),
      tap(at) {
        if (game.inspectable)
          inspected.value = inspectedAfter(at, board.level.value, inspected.value);
      },
      press(at) {
        const takesPart = session.may("suggest") || session.state.play.value?.sharing === "vote";
        if (board.mode.value.is !== "play" || !takesPart) return undefined;
        const ping = () => session.may("suggest") && presence.ping(cellAt(at));
        return swipe(at, camera.view.value.cell, (action) => sharedPlay.move(action), ping);
      },
    };
    return { layers: { pieces }, handlers };
  }, [session, playlist.round.value]);
  return (
    <Board
      game={game}
      camera={camera}
      layers={layers}
      handlers={handlers}
      label="The level in play"
      // Do not take a spectator's focus: the play was started by someone else.
      focused={session.may("suggest")}
    >
      <Cursors {...props} />
    </Board>
  );
}
