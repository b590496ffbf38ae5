// The level as it is being edited, with proposals and cursors over it.

import { useMemo } from "preact/hooks";
import { Board } from "../../board/Board";
import type { Handlers } from "../../board/gestures";
import { drawGhosts, drawLevel } from "../../board/layers";
import type { Layer } from "../../board/painter";
import type { Pos } from "../../generated";
import { cellKey, clamp, sizeOf, tileAt, tileInfo, tileName } from "../../level/grid";
import { cellAt } from "../editor";
import { peerColour } from "../presence";
import type { Room } from "../room";
import { erase } from "../tools/brushes";
import { Cursors } from "./Cursors";

const ARROWS: Record<string, Pos> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export function EditBoard({ room }: { room: Room }) {
  const layers = useMemo(() => layersOf(room), [room]);
  const handlers = useMemo(() => handlersOf(room), [room]);
  const maker = room.may("suggest");
  return (
    <Board
      game={room.game}
      camera={room.camera}
      layers={layers}
      handlers={handlers}
      label={maker ? "The level. Arrow keys choose a cell and Space uses the tool." : "The level"}
      cursor={maker ? room.editor.tool.value.cursor : "grab"}
      onKeyDown={maker ? (event) => steer(room, event) : undefined}
      // Arriving by Tab puts the keyboard's cursor on the grid, which shows where the focus went.
      onFocus={({ currentTarget }) => {
        if (maker && currentTarget.matches(":focus-visible"))
          room.editor.aim.value ??= { x: 0, y: 0 };
      }}
    >
      <Cursors room={room} />
      <Aimed room={room} />
    </Board>
  );
}

function layersOf(room: Room): Record<string, Layer> {
  const { control, document, editor, game } = room;
  return {
    level(painter) {
      painter.board(sizeOf(document.level.value), true);
      // The server reads the rules, so without it they would be those of an older level.
      drawLevel(painter, document.level.value, room.online ? control.rules.value : undefined);
      return false;
    },
    overlay(painter) {
      for (const { changes, peer } of room.ghosts.value) {
        drawGhosts(painter, changes, peerColour(peer), game.empty);
      }
      drawGhosts(painter, room.draft.changes.value, painter.theme.accent, game.empty);

      const aim = editor.aim.value;
      const tool = editor.tool.value;
      if (aim && tool.press && tileAt(document.level.value, aim) !== undefined) {
        const tile = tool.preview?.(editor.kit);
        if (tile) painter.faded(0.45, () => painter.tile(tile, aim, { lit: true }));
        painter.outline(aim, painter.theme.accent, "solid");
      }
      return false;
    },
  };
}

function handlersOf(room: Room): Handlers {
  const { editor, presence } = room;
  return {
    hover(at) {
      if (!room.may("suggest")) return;
      presence.point(at);
      const [was, now] = [editor.aim.value, at && cellAt(at)];
      if (!was || !now || cellKey(was) !== cellKey(now)) editor.aim.value = now;
    },
    press: (at, secondary) =>
      room.may("suggest") ? editor.press(at, secondary ? erase : undefined) : undefined,
  };
}

function steer({ editor, document, camera, presence }: Room, event: KeyboardEvent): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const { width, height } = sizeOf(document.level.value);
  const aim = editor.aim.value;
  const step = ARROWS[event.key];
  if (step) {
    const to = aim
      ? { x: clamp(aim.x + step.x, 0, width - 1), y: clamp(aim.y + step.y, 0, height - 1) }
      : { x: 0, y: 0 };
    if (event.shiftKey) {
      const drag = editor.press(aim ?? to);
      drag?.move(to);
      drag?.end();
    }
    editor.aim.value = to;
    camera.reveal(to);
    presence.point({ x: to.x + 0.5, y: to.y + 0.5 });
  } else if (aim && (event.key === " " || event.key === "Enter")) {
    editor.press(aim)?.end();
  } else if (aim && (event.key === "Delete" || event.key === "Backspace")) {
    editor.press(aim, erase)?.end();
  } else {
    return;
  }
  event.preventDefault();
}

/** Tells a screen reader what is in the cell that is aimed at. */
function Aimed({ room: { editor, game } }: { room: Room }) {
  const aim = editor.aim.value;
  const tile = aim && editor.surface.tileAt(aim);
  const info = tile && tileInfo(game, tile);
  return (
    <span class="spoken" aria-live="polite">
      {aim && info && `${tileName(info)}, row ${aim.y + 1}, column ${aim.x + 1}`}
    </span>
  );
}
