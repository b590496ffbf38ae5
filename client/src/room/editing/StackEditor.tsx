// The pieces of one cell, top first, to reorder, turn and remove.

import { ArrowUp, Pipette, Plus, RotateCw, Trash2, X } from "lucide-preact";
import { TilePicture } from "../../board/pictures";
import type { Pos } from "../../generated";
import { FACINGS, tileName } from "../../level/grid";
import { pieceInfo, piecesOf, spell } from "../../level/stack";
import { IconButton } from "../../ui/buttons";
import type { Editor } from "./editor";
import { pieceLabel } from "./Swatch";
import { raising, removing, type StackEdit, turning } from "./stacking";

export function StackEditor({ editor, at }: { editor: Editor; at: Pos }) {
  const { toolbox, surface } = editor;
  const { game, inHand } = toolbox;
  const pieces = piecesOf(game, surface.tileAt(at) ?? game.empty);
  if (pieces.length === 0) return null;
  const apply = (edit: StackEdit) => () => editor.restack([at], edit);
  const rows = pieces.map((piece, height) => {
    const info = pieceInfo(game, piece.tile);
    const name = tileName(info);
    return (
      <li key={height} class="hstack">
        <TilePicture game={game} {...piece} />
        <p>
          <strong>{pieceLabel(info)}</strong>{" "}
          <span class="quiet">facing {FACINGS[piece.facing]}</span>
        </p>
        <IconButton icon={RotateCw} label={`Turn ${name}`} onClick={apply(turning(height))} />
        <IconButton
          icon={ArrowUp}
          label={`Raise ${name}`}
          disabled={height === pieces.length - 1}
          onClick={apply(raising(height))}
        />
        <IconButton
          icon={Pipette}
          label={`Paint with ${name}`}
          onClick={() => toolbox.chooseTile(spell(game, [piece]))}
        />
        <IconButton icon={Trash2} label={`Remove ${name}`} onClick={apply(removing(height))} />
      </li>
    );
  });
  return (
    <section class="cell-card options island" aria-label="Stack">
      <header class="hstack">
        <h2>
          Row {at.y + 1}, column {at.x + 1}
        </h2>
        {inHand && (
          <IconButton
            icon={Plus}
            label={`Add ${tileName(pieceInfo(game, inHand.tile))} on top`}
            onClick={apply((pieces) => [...pieces, inHand])}
          />
        )}
        <IconButton
          icon={X}
          label="Close the stack"
          shortcut="Esc"
          onClick={() => (toolbox.selection.value = [])}
        />
      </header>
      <ul>{rows.reverse()}</ul>
    </section>
  );
}
