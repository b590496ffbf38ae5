// What a tool is.

import type { LucideIcon } from "lucide-preact";
import type { Pos } from "../../generated";
import type { Cell } from "../../level/grid";
import type { Hand } from "../hand";
import type { Stroke } from "../stroke";

/** A press in progress. When it ends, the hand's sketch is painted. */
export interface Press {
  move?(to: Pos): void;
  end?(at: Pos): void;
}

export interface Tool {
  label: string;
  /** A lower-case letter. */
  key: string;
  icon: LucideIcon;
  /** A CSS cursor. */
  cursor: string;
  /** Whether it puts down the tile that is chosen in the palette. */
  paints?: boolean;
  /** Whether it needs a start and an end, and so two presses of a key. */
  spans?: boolean;
  /** What to show faintly under the pointer. */
  preview?(at: Pos, hand: Hand): Cell[];
  /** A tool without this drags the board. */
  press?(at: Pos, stroke: Stroke, hand: Hand): Press;
}
