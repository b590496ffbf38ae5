// The tools that put down one tile: in a trail, in a shape or over an area.

import { Eraser, PaintBucket, Paintbrush, Slash, Square } from "lucide-preact";
import type { Pos, Tile } from "../../../generated";
import { block, flood, frame, line } from "../../../level/shapes";
import type { Stroke } from "../stroke";
import type { Press, Tool, Toolbox } from "../toolbox";
import { place } from "./stamps";

const painting = {
  cursor: "crosshair",
  paints: true,
  preview: (at: Pos, toolbox: Toolbox) => [{ at, tile: toolbox.tile.value }],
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

function shape(start: Pos, toolbox: Toolbox, cells: (from: Pos, to: Pos) => Pos[]): Press {
  return place(start, toolbox, (to) =>
    cells(start, to).map((at) => ({ at, tile: toolbox.tile.value })),
  );
}

export const paint: Tool = {
  ...painting,
  label: "Paint",
  key: "b",
  icon: Paintbrush,
  press: (at, stroke, toolbox) => trail(at, stroke, toolbox.tile.value),
};

export const erase: Tool = {
  label: "Erase",
  key: "e",
  icon: Eraser,
  cursor: "crosshair",
  press: (at, stroke, toolbox) => trail(at, stroke, toolbox.game.empty),
};

export const straight: Tool = {
  ...painting,
  label: "Line",
  key: "l",
  icon: Slash,
  twoStep: true,
  press: (at, _, toolbox) => shape(at, toolbox, line),
};

export const rectangle: Tool = {
  ...painting,
  label: "Rectangle",
  key: "r",
  icon: Square,
  twoStep: true,
  press: (at, _, toolbox) => shape(at, toolbox, toolbox.filled.value ? block : frame),
};

export const fill: Tool = {
  ...painting,
  label: "Fill",
  key: "f",
  icon: PaintBucket,
  press(start, { surface }, toolbox) {
    const under = surface.tileAt(start);
    const area = flood(start, (at) => under !== undefined && surface.tileAt(at) === under);
    return shape(start, toolbox, () => area);
  },
};
