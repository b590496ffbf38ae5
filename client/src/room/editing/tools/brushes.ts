// The tools that put down one tile: in a trail, in a shape or over an area.

import { Eraser, PaintBucket, Paintbrush, Slash, Square } from "lucide-preact";
import type { Pos } from "../../../generated";
import type { Cell } from "../../../level/grid";
import { block, flood, frame, line } from "../../../level/shapes";
import { piecesOf } from "../../../level/stack";
import { removing } from "../stacking";
import type { Stroke } from "../stroke";
import type { Press, Tool, Toolbox } from "../toolbox";
import { place } from "./stamps";

const painting = {
  cursor: "crosshair",
  paints: true,
  preview: (at: Pos, toolbox: Toolbox) => [{ at, tile: toolbox.tile.value }],
};

const inHand = (cells: Pos[], stroke: Stroke, { tile }: Toolbox) =>
  stroke.painted(cells.map((at) => ({ at, tile: tile.value })));

/** Fills in the cells that a fast pointer skips. */
function trail(start: Pos, stroke: Stroke, result: (cells: Pos[]) => Cell[]): Press {
  let last = start;
  stroke.put(result([start]));
  return {
    move(to) {
      stroke.put(result(line(last, to).slice(1)));
      last = to;
    },
  };
}

function shape(
  start: Pos,
  stroke: Stroke,
  toolbox: Toolbox,
  cells: (from: Pos, to: Pos) => Pos[],
): Press {
  return place(start, stroke, toolbox, (to) => inHand(cells(start, to), stroke, toolbox));
}

export const paint: Tool = {
  ...painting,
  label: "Paint",
  key: "b",
  icon: Paintbrush,
  press: (at, stroke, toolbox) => trail(at, stroke, (cells) => inHand(cells, stroke, toolbox)),
};

export const erase: Tool = {
  label: "Erase",
  key: "e",
  icon: Eraser,
  cursor: "crosshair",
  press: (start, stroke) =>
    trail(start, stroke, (cells) => cells.flatMap((at) => stroke.edited(at, removing(-1)))),
};

export const straight: Tool = {
  ...painting,
  label: "Line",
  key: "l",
  icon: Slash,
  twoStep: true,
  press: (at, stroke, toolbox) => shape(at, stroke, toolbox, line),
};

export const rectangle: Tool = {
  ...painting,
  label: "Rectangle",
  key: "r",
  icon: Square,
  twoStep: true,
  press: (at, stroke, toolbox) => shape(at, stroke, toolbox, toolbox.filled.value ? block : frame),
};

export const fill: Tool = {
  ...painting,
  label: "Fill",
  key: "f",
  icon: PaintBucket,
  press(start, stroke, toolbox) {
    // Facings do not split an area: most scenery looks the same whichever way it faces.
    const held = (at: Pos) => {
      const tile = stroke.surface.tileAt(at);
      return (
        tile &&
        piecesOf(toolbox.game, tile)
          .map((piece) => piece.tile)
          .join(" ")
      );
    };
    const under = held(start);
    const area = flood(start, (at) => under !== undefined && held(at) === under);
    return shape(start, stroke, toolbox, () => area);
  },
};
