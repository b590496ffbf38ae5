// The tools that put down one tile: in a trail, in a shape or over an area.

import { Eraser, PaintBucket, Paintbrush, Slash, Square } from "lucide-preact";
import type { Pos, Tile } from "../../generated";
import { block, flood, frame, line } from "../../level/shapes";
import type { Hand } from "../hand";
import type { Stroke } from "../stroke";
import type { Press, Tool } from "./tool";

const painting = {
  cursor: "crosshair",
  paints: true,
  preview: (at: Pos, hand: Hand) => [{ at, tile: hand.tile.value }],
};

/** Fills in the cells that a fast pointer skips. */
function trail(start: Pos, stroke: Stroke, tile: Tile): Press {
  let last = start;
  stroke.paint([start], tile);
  return {
    move(to) {
      stroke.paint(line(last, to).slice(1), tile);
      last = to;
    },
  };
}

function shape(start: Pos, hand: Hand, cells: (from: Pos, to: Pos) => Pos[]): Press {
  const move = (to: Pos) => {
    hand.sketch.value = cells(start, to).map((at) => ({ at, tile: hand.tile.value }));
  };
  move(start);
  return { move };
}

export const paint: Tool = {
  ...painting,
  label: "Paint",
  key: "b",
  icon: Paintbrush,
  press: (at, stroke, hand) => trail(at, stroke, hand.tile.value),
};

export const erase: Tool = {
  label: "Erase",
  key: "e",
  icon: Eraser,
  cursor: "crosshair",
  press: (at, stroke, hand) => trail(at, stroke, hand.game.empty),
};

export const straight: Tool = {
  ...painting,
  label: "Line",
  key: "l",
  icon: Slash,
  spans: true,
  press: (at, _, hand) => shape(at, hand, line),
};

export const rectangle: Tool = {
  ...painting,
  label: "Rectangle",
  key: "r",
  icon: Square,
  spans: true,
  press: (at, _, hand) => shape(at, hand, hand.filled.value ? block : frame),
};

export const fill: Tool = {
  ...painting,
  label: "Fill",
  key: "f",
  icon: PaintBucket,
  press(start, { surface }, hand) {
    const under = surface.tileAt(start);
    const area = flood(start, (at) => under !== undefined && surface.tileAt(at) === under);
    return shape(start, hand, () => area);
  },
};
