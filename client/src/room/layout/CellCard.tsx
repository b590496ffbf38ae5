// What one cell holds: its stack while editing, or its inspection in play. It shows under the
// verdict, where the grid need not make way for it, or on a phone among the banners.

import { hasStacks } from "../../level/stack";
import { Inspection } from "../../play/Inspection";
import { StackEditor } from "../editing/StackEditor";
import type { Uses } from "../room";

export function CellCard(props: Uses<"game" | "toolbox" | "editing" | "board">) {
  const { game, toolbox, editing, board } = props;
  const frame = board.frame.value;
  // The player of a lone play has its own inspection.
  if (board.isAlone.value) return null;
  if (frame) {
    return (
      <Inspection
        game={game}
        level={board.level.value}
        moves={board.moves.value}
        frame={frame}
        inspected={board.inspected}
      />
    );
  }
  const [at, another] = toolbox.selection.value;
  if (!hasStacks(game) || board.mode.value.is !== "edit" || !at || another) return null;
  return <StackEditor editor={editing.editor} at={at} />;
}
