// A past version, with each author's cells marked.

import { useMemo } from "preact/hooks";
import { Board } from "../../board/Board";
import type { Handlers } from "../../board/gestures";
import { drawLevel } from "../../board/layers";
import type { Layer } from "../../board/painter";
import { sizeOf } from "../../level/grid";
import { nthColour } from "../connection/session";
import type { Uses } from "../room";
import type { Timeline } from "./timeline";

const PAN_ONLY: Handlers = { press: () => undefined };

export function HistoryBoard(props: Uses<"game" | "board" | "camera"> & { timeline: Timeline }) {
  const { game, board, camera, timeline } = props;
  const layers = useMemo(() => {
    const version: Layer = (painter) => {
      const level = board.level.value;
      painter.board(sizeOf(level), true);
      drawLevel(painter, level);
      timeline.content.value?.work.forEach(({ cells }, place) => {
        for (const at of cells) {
          painter.outline(at, nthColour(place), "solid");
          painter.tag(at, String(place + 1), nthColour(place));
        }
      });
    };
    return { version };
  }, [board, timeline]);
  return (
    <Board
      game={game}
      camera={camera}
      layers={layers}
      handlers={PAN_ONLY}
      label="A past version of the level"
      focused
    />
  );
}
