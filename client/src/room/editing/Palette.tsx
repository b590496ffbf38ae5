// The game's tiles, to choose one to paint with.

import { TilePicture } from "../../board/pictures";
import type { TileLook } from "../../generated";
import { tileName } from "../../level/grid";
import type { Uses } from "../room";

const GROUPS: { heading: string; looks: TileLook[] }[] = [
  { heading: "Objects", looks: ["terrain", "object"] },
  { heading: "Nouns", looks: ["noun"] },
  { heading: "Rule words", looks: ["verb", "property"] },
];

export function Palette({ game, toolbox }: Uses<"game" | "toolbox">) {
  const groups = GROUPS.map(({ heading, looks }) => ({
    heading,
    tiles: game.tiles.filter(({ look }) => looks.includes(look)),
  })).filter(({ tiles }) => tiles.length > 0);
  // Radio buttons of one name are one tab stop, with the arrow keys moving among them.
  return (
    <div class="palette island" role="radiogroup" aria-label="Tiles">
      {groups.map(({ heading, tiles }) => (
        <section key={heading}>
          <h2>{heading}</h2>
          <div class="swatches">
            {tiles.map((info) => (
              <label key={info.tile} class="swatch" title={tileName(info)}>
                <TilePicture game={game} tile={info.tile} />
                <input
                  type="radio"
                  name="tile"
                  aria-label={tileName(info)}
                  checked={toolbox.tile.value === info.tile}
                  onClick={() => toolbox.chooseTile(info.tile)}
                />
              </label>
            ))}
          </div>
        </section>
      ))}
    </div>
  );
}
