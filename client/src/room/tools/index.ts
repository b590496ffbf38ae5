// Every tool, in the order of the toolbar.

import { Hand } from "lucide-preact";
import type { GameInfo } from "../../generated";
import { isWord } from "../../level/grid";
import { erase, fill, paint, rectangle, straight } from "./brushes";
import { pick } from "./pick";
import { lasso, select } from "./selecting";
import { rule } from "./stamps";
import type { Tool } from "./tool";

const pan: Tool = { label: "Move the board", key: "h", icon: Hand, cursor: "grab" };

export const toolsFor = (game: GameInfo): Tool[] =>
  [paint, erase, straight, rectangle, fill, rule, select, lasso, pick, pan].filter(
    (tool) => tool !== rule || game.tiles.some(isWord),
  );
