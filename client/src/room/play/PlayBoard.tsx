// The shared play or a solution, on the room's board.

import { useMemo } from "preact/hooks";
import { Board } from "../../board/Board";
import type { Point } from "../../board/camera";
import type { Handlers } from "../../board/gestures";
import { inspectedAfter, playLayer } from "../../play/layer";
import { Pointer } from "../../play/pointer";
import { critiqueLayer } from "../critique/layer";
import { Cursors } from "../people/Cursors";
import type { Uses } from "../room";

export function PlayBoard(
  props: Uses<
    | "game"
    | "session"
    | "board"
    | "camera"
    | "hands"
    | "playlist"
    | "presence"
    | "intended"
    | "shortcuts"
  >,
) {
  const { game, session, board, camera, hands, playlist, presence } = props;
  // A new layer for each level, so that its pieces do not glide in from the former one's.
  const { pointer, layers, handlers } = useMemo(() => {
    const { inspected } = board;
    const shown = () => ({ level: board.level.value, frame: board.frame.value });
    const pieces = playLayer(() => ({ ...shown(), inspected: inspected.value }));
    const inspect = (at: Point) => {
      if (game.inspectable)
        inspected.value = inspectedAfter(at, board.level.value, inspected.value);
    };
    const point = (at: Point) => {
      inspect(at);
      if (session.may("suggest")) presence.ping(at);
    };
    const pointer = new Pointer({ game, camera, hands, shown, point, inspect });
    const takesPart = () =>
      board.mode.value.is === "play" &&
      (session.may("suggest") || session.state.play.value?.sharing === "vote");
    const handlers: Handlers = {
      hover(at) {
        pointer.hover(takesPart() ? at : null);
        if (session.may("suggest")) presence.point(at);
      },
      tap: (at) => takesPart() || inspect(at),
      press: (at, how) => (takesPart() ? pointer.press(at, how) : undefined),
    };
    return {
      pointer,
      layers: { pieces: pointer.over(pieces), critique: critiqueLayer(props) },
      handlers,
    };
  }, [session, playlist.round.value]);
  return (
    <Board
      game={game}
      camera={camera}
      layers={layers}
      handlers={handlers}
      cursor={pointer.cursor.value}
      label="The level in play"
      // Do not take a spectator's focus: the play was started by someone else.
      focused={session.may("suggest")}
    >
      <Cursors {...props} />
    </Board>
  );
}
