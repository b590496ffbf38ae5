// The palette of a game with stacks: the piece in hand, the level's own pieces, and a way to the rest.

import { Layers, RotateCw, Search } from "lucide-preact";
import { useState } from "preact/hooks";
import { TilePicture } from "../../board/pictures";
import { FACINGS, sameCell } from "../../level/grid";
import { pieceInfo, piecesOf } from "../../level/stack";
import { Button, IconButton } from "../../ui/buttons";
import { useKeys } from "../../ui/useKeys";
import type { Uses } from "../room";
import { CatalogueDialog } from "./CatalogueDialog";
import { piecesIn, sorted } from "./catalogue";
import type { Editor } from "./editor";
import { Swatch } from "./Swatch";
import { turning } from "./stacking";
import { rule } from "./tools/stamps";

/** What a blank level's palette starts with. */
const BASICS = "baba flag rock wall BABA FLAG ROCK WALL IS AND NOT YOU WIN PUSH STOP".split(" ");

export function Shelf({
  game,
  document,
  toolbox,
  editing,
}: Uses<"game" | "document" | "toolbox" | "editing">) {
  const [searching, setSearching] = useState(false);
  const { inHand, stacking, shelved } = toolbox;
  const own = piecesIn(game, document.level.value);
  for (const tile of own.size === 0 && document.hasContent ? BASICS : own) shelved.add(tile);
  if (inHand) shelved.add(inHand.tile);
  const pieces = sorted([...shelved].map((tile) => pieceInfo(game, tile)));

  const search = () => setSearching(true);
  const toggleStacking = () => {
    stacking.value = !stacking.value;
  };
  useKeys({
    "/": search,
    k: toggleStacking,
    d: () => turn(editing.editor),
    c: () => {
      const at = toolbox.cursor.value;
      const isOpen =
        toolbox.selection.value.length === 1 &&
        toolbox.selection.value.some((one) => at && sameCell(one, at));
      toolbox.selection.value = at && !isOpen ? [at] : [];
    },
  });

  return (
    <>
      <div class="palette shelf island">
        <div class="hand">
          {inHand && (
            <span class="held" role="img" aria-label={`In hand, facing ${FACINGS[inHand.facing]}`}>
              <TilePicture game={game} {...inHand} />
            </span>
          )}
          <IconButton
            icon={RotateCw}
            label="Turn the piece in hand"
            shortcut="D"
            onClick={() => toolbox.turnHand()}
          />
          <IconButton
            icon={Layers}
            label="Stack on what is there"
            shortcut="K, or hold Shift"
            pressed={stacking.value}
            onClick={toggleStacking}
          />
          <Button small icon={Search} title="All pieces (/)" onClick={search}>
            <span class="wide-label">All pieces</span>
          </Button>
        </div>
        <div class="swatches" role="radiogroup" aria-label="Tiles">
          {pieces.map((info) => (
            <Swatch key={info.tile} toolbox={toolbox} info={info} />
          ))}
        </div>
      </div>
      {searching && <CatalogueDialog toolbox={toolbox} onClose={() => setSearching(false)} />}
    </>
  );
}

/** Turns the sentence, else the piece under the cursor, else the selection, else the piece in hand. */
function turn(editor: Editor): void {
  const { toolbox, surface } = editor;
  const { game, downwards } = toolbox;
  const at = toolbox.cursor.value;
  const top = at && piecesOf(game, surface.tileAt(at) ?? game.empty).at(-1);
  const selection = toolbox.tool.value.paints ? [] : toolbox.selection.value;
  if (toolbox.tool.value === rule) downwards.value = !downwards.value;
  else if (top) {
    editor.restack([at], turning(-1));
    // A piece that was just put down takes the hand with it, ready for the next.
    if (top.tile === toolbox.inHand?.tile && top.facing === toolbox.inHand.facing)
      toolbox.turnHand();
  } else if (selection.length > 0) editor.restack(selection, turning(-1));
  else toolbox.turnHand();
}
