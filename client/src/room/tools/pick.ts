// The tool that takes its tile from the grid.

import { Pipette } from "lucide-preact";
import type { Tool } from "./tool";

export const pick: Tool = {
  label: "Pick a tile",
  key: "i",
  icon: Pipette,
  cursor: "copy",
  press(at, stroke, hand) {
    const tile = stroke.surface.tileAt(at);
    if (tile !== undefined && tile !== hand.game.empty) hand.choose(tile);
    return {};
  },
};
