// One piece of a palette.

import { TilePicture } from "../../board/pictures";
import type { TileInfo } from "../../generated";
import { tileName } from "../../level/grid";
import type { Toolbox } from "./toolbox";

export const pieceLabel = (info: TileInfo) =>
  tileName(info) + (info.unknown ? " (unknown word)" : "");

/** Radio buttons of one name are one tab stop, with the arrow keys moving among them. */
export function Swatch({ toolbox, info }: { toolbox: Toolbox; info: TileInfo }) {
  return (
    <label class="swatch" title={pieceLabel(info)}>
      <TilePicture game={toolbox.game} tile={info.tile} />
      <input
        type="radio"
        name="tile"
        aria-label={pieceLabel(info)}
        checked={toolbox.inHand?.tile === info.tile}
        onClick={() => toolbox.chooseTile(info.tile)}
      />
    </label>
  );
}
