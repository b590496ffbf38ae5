// Every tool, in the order of the toolbar.

import { Hand, Pipette } from "lucide-preact";
import type { GameInfo } from "../../../generated";
import { isWord } from "../../../level/grid";
import { piecesOf, spell } from "../../../level/stack";
import type { Tool } from "../toolbox";
import { erase, fill, paint, rectangle, straight } from "./brushes";
import { lasso, select } from "./selecting";
import { rule } from "./stamps";

const pick: Tool = {
  label: "Pick a tile",
  key: "i",
  icon: Pipette,
  cursor: "copy",
  press(at, stroke, toolbox) {
    const { game } = toolbox;
    const top = piecesOf(game, stroke.surface.tileAt(at) ?? game.empty).at(-1);
    if (top) toolbox.chooseTile(spell(game, [top]));
    return {};
  },
};

const pan: Tool = { label: "Move the board", key: "h", icon: Hand, cursor: "grab" };

export const toolsFor = (game: GameInfo): Tool[] =>
  [paint, erase, straight, rectangle, fill, rule, select, lasso, pick, pan].filter(
    (tool) => tool !== rule || game.tiles.some(isWord),
  );
