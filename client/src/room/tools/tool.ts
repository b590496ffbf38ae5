// What a tool is.

import type { LucideIcon } from "lucide-preact";
import type { Pos, Tile } from "../../generated";
import type { Stroke } from "../stroke";

/** What a tool has to work with. */
export interface Kit {
  /** The tile chosen in the palette. */
  tile: Tile;
  empty: Tile;
  choose(tile: Tile): void;
}

export interface Tool {
  label: string;
  /** A lower-case letter. */
  key: string;
  icon: LucideIcon;
  /** A CSS cursor. */
  cursor: string;
  /** The tile to show faintly under the pointer. */
  preview?(kit: Kit): Tile;
  /**
   * Begins a press, and returns what to do with each cell that it goes on to.
   * A tool without this drags the board.
   */
  press?(at: Pos, stroke: Stroke, kit: Kit): (to: Pos) => void;
}
