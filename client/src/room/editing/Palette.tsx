// The game's tiles, to choose one to paint with.

import type { TileLook } from "../../generated";
import type { Uses } from "../room";
import { Swatch } from "./Swatch";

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
  return (
    <div class="palette island" role="radiogroup" aria-label="Tiles">
      {groups.map(({ heading, tiles }) => (
        <section key={heading}>
          <h2>{heading}</h2>
          <div class="swatches">
            {tiles.map((info) => (
              <Swatch key={info.tile} toolbox={toolbox} info={info} />
            ))}
          </div>
        </section>
      ))}
    </div>
  );
}
