// The level as it is being edited, with proposals, selections and cursors over it.

import { computed, untracked } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Board } from "../../board/Board";
import type { Drag, Handlers } from "../../board/gestures";
import { drawGhosts, editedLayer } from "../../board/layers";
import type { Layer, Painter } from "../../board/painter";
import type { Pos } from "../../generated";
import { nameOf, sameCell } from "../../level/grid";
import { cellAt } from "../editor";
import { Keyboard } from "../keyboard";
import { selectedCells } from "../presence";
import type { Room } from "../room";
import { erase } from "../tools/brushes";
import { Cursors } from "./Cursors";

export function EditBoard({ room }: { room: Room }) {
  const keyboard = useMemo(() => new Keyboard(room), [room]);
  const layers = useMemo(() => layersOf(room), [room]);
  const handlers = useMemo(() => handlersOf(room, keyboard), [room, keyboard]);
  const maker = room.may("suggest");
  return (
    <Board
      game={room.game}
      camera={room.camera}
      layers={layers}
      handlers={handlers}
      label={maker ? "The level. Arrow keys choose a cell and Space uses the tool." : "The level"}
      cursor={maker ? room.hand.tool.value.cursor : "grab"}
      onKeyDown={(event) => {
        const plain = !event.ctrlKey && !event.metaKey && !event.altKey;
        if (maker && plain && keyboard.press(event)) event.preventDefault();
      }}
      // Arriving by Tab puts the keyboard's cursor on the grid, which shows where the focus went.
      onFocus={({ currentTarget }) => {
        if (maker && currentTarget.matches(":focus-visible"))
          room.hand.aim.value ??= { x: 0, y: 0 };
      }}
    >
      <Cursors room={room} />
      <Aimed room={room} />
    </Board>
  );
}

function layersOf(room: Room): Record<string, Layer> {
  const { control, document, presence } = room;
  // As text, so that the overlay is not drawn again for every move of a cursor.
  const selections = computed(() =>
    JSON.stringify(
      [...presence.others.value].flatMap(([id, { selection }]) =>
        selection ? [id, selection] : [],
      ),
    ),
  );
  return {
    // The server reads the rules, so without it they would be those of an older level.
    level: editedLayer(() => ({
      level: document.level.value,
      rules: room.online ? control.rules.value : undefined,
    })),
    overlay(painter) {
      const locked = document.locked.filter((at) => untracked(() => document.tileAt(at)));
      painter.hatch(locked, painter.theme.accent);
      drawProposed(painter, room);
      void selections.value;
      for (const [id, { selection }] of presence.others.peek()) {
        if (!selection) continue;
        painter.border(selectedCells(selection), room.colours.of(id));
        painter.tag(selection, [...(room.nameOf(id) ?? "")][0] ?? "", room.colours.of(id));
      }
      drawHand(painter, room);
      return false;
    },
  };
}

/** The ghosts of one thing only: a proposal, else this person's draft, else a bot's run. */
function drawProposed(painter: Painter, room: Room): void {
  const { ghosts, colours, control, game } = room;
  const proposal = ghosts.shown.value;
  const draft = room.suggesting.value ? room.draft.changes.value : [];
  const runs = control.peers.value.flatMap(({ id }) =>
    (room.runs.value.get(id) ?? []).map((run) => ({ bot: id, ...run })),
  );
  const run = runs.find(({ by }) => by === control.you.value) ?? runs[0];
  if (proposal) drawGhosts(painter, ghosts.wanted(proposal), colours.of(proposal.peer), game.empty);
  else if (draft.length > 0) drawGhosts(painter, draft, painter.theme.accent, game.empty);
  else if (run) drawGhosts(painter, run.preview, colours.of(run.bot), game.empty);
}

function drawHand(painter: Painter, { hand, editor }: Room): void {
  const isOnGrid = ({ at }: { at: Pos }) =>
    untracked(() => editor.surface.tileAt(at)) !== undefined;
  const sketch = hand.sketch.value;
  for (const { at, tile } of sketch.filter(isOnGrid)) {
    painter.wipe(at);
    painter.tile(tile, at, { lit: true });
  }
  const selection = hand.selection.value;
  painter.faded(0.12, () => {
    for (const at of selection) painter.fill(at, painter.theme.accent);
  });
  painter.border(selection, painter.theme.accent);

  const at = hand.aim.value;
  const tool = hand.tool.value;
  if (!at || !tool.press || !isOnGrid({ at })) return;
  const preview = sketch.length === 0 ? (tool.preview?.(at, hand) ?? []) : [];
  painter.faded(0.45, () => {
    for (const cell of preview.filter(isOnGrid)) painter.tile(cell.tile, cell.at, { lit: true });
  });
  painter.outline(at, painter.theme.accent, "solid");
}

const TAP: Drag = { move() {}, end() {}, cancel() {} };

function handlersOf(room: Room, keyboard: Keyboard): Handlers {
  const { hand, presence, ghosts } = room;
  return {
    hover(at) {
      if (!room.may("suggest")) return;
      presence.point(at);
      const [was, now] = [hand.aim.value, at && cellAt(at)];
      if (!was || !now || !sameCell(was, now)) hand.aim.value = now;
    },
    press(at, secondary) {
      room.following.value = null;
      keyboard.drop();
      if (ghosts.picked.value) return { ...TAP, end: () => ghosts.toggle(cellAt(at)) };
      return room.may("suggest") ? room.editor.press(at, secondary ? erase : undefined) : undefined;
    },
  };
}

/** Tells a screen reader what is in the cell that is aimed at. */
function Aimed({ room: { editor, hand, game } }: { room: Room }) {
  const aim = hand.aim.value;
  const tile = aim && editor.surface.tileAt(aim);
  return (
    <span class="spoken" aria-live="polite">
      {aim && tile && `${nameOf(game, tile)}, row ${aim.y + 1}, column ${aim.x + 1}`}
    </span>
  );
}
