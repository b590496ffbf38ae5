// The level as it is being edited, with proposals, selections and cursors over it.

import { computed, untracked } from "@preact/signals";
import { useMemo } from "preact/hooks";
import { Board } from "../../board/Board";
import type { Handlers } from "../../board/gestures";
import { drawChanges, editedLayer } from "../../board/layers";
import type { Layer, Painter } from "../../board/painter";
import type { Pos } from "../../generated";
import { cellAt, cellsOf, isWord, nameOf, sameCell } from "../../level/grid";
import { hasStacks, pieceInfo, piecesOf } from "../../level/stack";
import { steered } from "../../level/subjects";
import { critiqueLayer } from "../critique/layer";
import { Cursors } from "../people/Cursors";
import { selectedCells } from "../people/presence";
import type { Uses } from "../room";
import type { Editor } from "./editor";
import { Keyboard } from "./keyboard";
import { erase } from "./tools/brushes";

/** A proposal of so few cells is hard to find on a large grid, so pointing at its card rings them. */
const EASILY_MISSED = 3;

type Props = Uses<
  | "game"
  | "session"
  | "document"
  | "toolbox"
  | "editing"
  | "board"
  | "camera"
  | "previews"
  | "presence"
  | "bots"
  | "intended"
  | "shortcuts"
>;

export function EditBoard(props: Props) {
  const { game, session, toolbox, editing, camera } = props;
  const keyboard = useMemo(() => new Keyboard(props), [session]);
  const layers = useMemo(() => layersOf(props), [session]);
  const handlers = useMemo(() => handlersOf(props, keyboard), [keyboard]);
  const mayPaint = session.may("suggest");
  return (
    <Board
      game={game}
      camera={camera}
      layers={layers}
      handlers={handlers}
      label={
        mayPaint ? "The level. Arrow keys choose a cell and Space uses the tool." : "The level"
      }
      cursor={mayPaint ? toolbox.tool.value.cursor : "grab"}
      onKeyDown={(event) => {
        const plain = !event.ctrlKey && !event.metaKey && !event.altKey;
        if (mayPaint && plain && keyboard.press(event)) event.preventDefault();
      }}
      // Arriving by Tab puts the keyboard's cursor on the grid, which shows where the focus went.
      onFocus={({ currentTarget }) => {
        if (mayPaint && currentTarget.matches(":focus-visible"))
          toolbox.cursor.value ??= { x: 0, y: 0 };
      }}
    >
      <Cursors {...props} />
      <CursorAnnouncer editor={editing.editor} />
    </Board>
  );
}

function layersOf(props: Props): Record<string, Layer> {
  const { session, document, presence, editing } = props;
  // Compared as JSON, so that the overlay is not redrawn each time a cursor moves.
  const selections = computed(() =>
    JSON.stringify(
      [...presence.others.value].flatMap(([id, { selection }]) =>
        selection ? [id, selection] : [],
      ),
    ),
  );
  const critique = critiqueLayer(props);
  return {
    // The server works out the rules, so offline they would be those of an older level.
    level: editedLayer(() => ({
      level: document.level.value,
      rules: session.online ? session.state.rules.value : undefined,
    })),
    ...(hasStacks(props.game) && { facings: (painter) => drawFacings(painter, props) }),
    overlay(painter) {
      critique(painter, false);
      const locked = document.locked.filter((at) => untracked(() => document.tileAt(at)));
      painter.hatch(locked, painter.theme.accent);
      drawProposed(painter, props);
      void selections.value;
      for (const [id, { selection }] of presence.others.peek()) {
        if (!selection) continue;
        painter.border(selectedCells(selection), session.colourOf(id));
        painter.tag(selection, [...(session.nameOf(id) ?? "")][0] ?? "", session.colourOf(id));
      }
      drawTool(painter, editing.editor);
    },
  };
}

/** Arrows on every piece would be clutter. Those that rules steer get one, as does the object in hand. */
function drawFacings(painter: Painter, { game, session, document, toolbox }: Props): void {
  const isSteered = steered(game, session.state.rules.value);
  const held = session.may("suggest") ? toolbox.inHand?.tile : undefined;
  const inHand = held && !isWord(pieceInfo(game, held)) ? held : undefined;
  for (const { at, tile } of cellsOf(document.level.value)) {
    for (const piece of piecesOf(game, tile))
      if (isSteered(piece.tile) || piece.tile === inHand)
        painter.facing(piece.tile, at, piece.facing);
  }
}

/** Previews one thing at a time: a proposal, else this person's draft, else a bot's run. */
function drawProposed(painter: Painter, { session, previews, editing, bots, game }: Props): void {
  const proposal = previews.shown.value;
  const draft = editing.drafted;
  const runs = session.state.peers.value.flatMap(({ id }) =>
    (bots.runs.value.get(id) ?? []).flatMap((run) => (run.effort ? [] : { bot: id, ...run })),
  );
  const run = runs.find(({ by }) => by === session.state.you.value) ?? runs[0];
  if (proposal) {
    const [changes, colour] = [previews.wanted(proposal), session.colourOf(proposal.peer)];
    drawChanges(painter, changes, colour, game.empty);
    if (previews.hovered.value === proposal.id && changes.length <= EASILY_MISSED)
      for (const { at } of changes) painter.ring(at, colour);
  } else if (draft.length > 0) drawChanges(painter, draft, painter.theme.accent, game.empty);
  else if (run) drawChanges(painter, run.preview, session.colourOf(run.bot), game.empty);
}

function drawTool(painter: Painter, { toolbox, surface }: Editor): void {
  const isOnGrid = ({ at }: { at: Pos }) => untracked(() => surface.tileAt(at)) !== undefined;
  const pending = toolbox.pending.value;
  for (const { at, tile } of pending.filter(isOnGrid)) {
    painter.wipe(at);
    painter.tile(tile, at, { lit: true });
  }
  const selection = toolbox.selection.value;
  painter.faded(0.12, () => {
    for (const at of selection) painter.fill(at, painter.theme.accent);
  });
  painter.border(selection, painter.theme.accent);

  const at = toolbox.cursor.value;
  const tool = toolbox.tool.value;
  if (!at || !tool.press || !isOnGrid({ at })) return;
  const preview = pending.length === 0 ? (tool.preview?.(at, toolbox) ?? []) : [];
  painter.faded(0.45, () => {
    for (const cell of preview.filter(isOnGrid)) painter.tile(cell.tile, cell.at, { lit: true });
  });
  painter.outline(at, painter.theme.accent, "solid");
  // The facing that the key to turn would change.
  const { game } = toolbox;
  if (!hasStacks(game)) return;
  const piece = piecesOf(game, surface.tileAt(at) ?? game.empty).at(-1);
  const turnable = piece ?? (tool.paints ? toolbox.inHand : undefined);
  if (turnable) painter.facing(turnable.tile, at, turnable.facing);
}

function handlersOf(props: Props, keyboard: Keyboard): Handlers {
  const { session, toolbox, editing, presence, previews } = props;
  return {
    hover(at) {
      if (!session.may("suggest")) return;
      presence.point(at);
      const [was, now] = [toolbox.cursor.value, at && cellAt(at)];
      if (!was || !now || !sameCell(was, now)) toolbox.cursor.value = now;
    },
    press(at, { secondary, shift }) {
      presence.following.value = null;
      keyboard.drop();
      if (previews.picked.value) return { end: () => previews.toggle(cellAt(at)) };
      return session.may("suggest")
        ? editing.editor.press(at, secondary ? erase : undefined, shift)
        : undefined;
    },
  };
}

/** Tells a screen reader what is in the cell under the cursor. */
function CursorAnnouncer({ editor: { toolbox, surface } }: { editor: Editor }) {
  const cursor = toolbox.cursor.value;
  const tile = cursor && surface.tileAt(cursor);
  return (
    <span class="sr-only" aria-live="polite">
      {cursor &&
        tile &&
        `${nameOf(toolbox.game, tile)}, row ${cursor.y + 1}, column ${cursor.x + 1}`}
    </span>
  );
}
