// Every tool, in the order of the toolbar.

import { Hand, Pipette } from "lucide-preact";
import type { GameInfo } from "../../../generated";
import { isWord } from "../../../level/grid";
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
    const tile = stroke.surface.tileAt(at);
    if (tile !== undefined && tile !== toolbox.game.empty) toolbox.chooseTile(tile);
    return {};
  },
};

const pan: Tool = { label: "Move the board", key: "h", icon: Hand, cursor: "grab" };

export const toolsFor = (game: GameInfo): Tool[] =>
  [paint, erase, straight, rectangle, fill, rule, select, lasso, pick, pan].filter(
    (tool) => tool !== rule || game.tiles.some(isWord),
  );
