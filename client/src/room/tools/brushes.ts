// The tools that leave a trail of one tile.

import { Eraser, Paintbrush } from "lucide-preact";
import type { Pos, Tile } from "../../generated";
import { line } from "../../level/grid";
import type { Stroke } from "../stroke";
import type { Tool } from "./tool";

/** Fills in the cells that a fast pointer skips. */
function trail(start: Pos, stroke: Stroke, tile: Tile): (to: Pos) => void {
  let last = start;
  stroke.paint([start], tile);
  return (to) => {
    stroke.paint(line(last, to).slice(1), tile);
    last = to;
  };
}

export const paint: Tool = {
  label: "Paint",
  key: "b",
  icon: Paintbrush,
  cursor: "crosshair",
  preview: (kit) => kit.tile,
  press: (at, stroke, kit) => trail(at, stroke, kit.tile),
};

export const erase: Tool = {
  label: "Erase",
  key: "e",
  icon: Eraser,
  cursor: "crosshair",
  press: (at, stroke, kit) => trail(at, stroke, kit.empty),
};
