// Points at cells: where the intended solution goes wrong, and what a shortcut leaves alone.

import type { Layer } from "../../board/painter";
import { tileAt } from "../../level/grid";
import type { Uses } from "../room";

export function critiqueLayer(props: Uses<"board" | "intended" | "shortcuts">): Layer {
  const { board, intended, shortcuts } = props;
  return (painter) => {
    const fault = intended.fault.value;
    const found = shortcuts.found.value;
    if ((!fault && found.length === 0) || board.outdated.value) return;
    const mode = board.mode.value;
    const watched = mode.is === "solution" ? mode.playback.moves : null;

    if (fault?.cell && (mode.is === "edit" || watched === intended.moves.value)) {
      const { cell } = fault;
      painter.faded(0.25, () => painter.fill(cell, painter.theme.bad));
      painter.ring(cell, painter.theme.bad);
    }

    const hovered = found.find(({ key }) => key === shortcuts.hovered.value);
    const shown = hovered ?? found.find(({ solution }) => solution === watched);
    for (const at of shown?.cells ?? []) {
      // In a play the piece may have moved, so it is drawn where it began.
      const tile = mode.is === "play" && tileAt(board.level.value, at);
      if (tile) painter.faded(0.5, () => painter.tile(tile, at, { lit: true }));
      painter.ring(at, painter.theme.accent);
    }
  };
}
