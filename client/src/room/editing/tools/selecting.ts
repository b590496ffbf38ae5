// The tools that select cells, and move them when pressed on what is selected.

import { LassoSelect, SquareDashedMousePointer } from "lucide-preact";
import type { Pos } from "../../../generated";
import { cellKey, sameCell } from "../../../level/grid";
import { block, enclosed, offset, shifted } from "../../../level/shapes";
import type { Stroke } from "../stroke";
import type { Press, Tool, Toolbox } from "../toolbox";

/** Empty cells do not cover what they are moved over. */
function carry(start: Pos, stroke: Stroke, toolbox: Toolbox): Press {
  const selection = toolbox.selection.value;
  const { empty } = toolbox.game;
  const load = stroke.surface.cellsAt(selection).filter(({ tile }) => tile !== empty);
  const vacated = new Set(load.map(({ at }) => cellKey(at)));
  return {
    move(to) {
      const by = { x: to.x - start.x, y: to.y - start.y };
      stroke.refusal = undefined;
      const landed = stroke.covered(shifted(load, by), (at) => vacated.has(cellKey(at)));
      // If a stack would overflow, nothing moves, so that no piece is lost.
      const lifted = load.map(({ at }) => ({ at, tile: empty }));
      toolbox.pending.value = stroke.refusal ? [] : [...lifted, ...landed];
      toolbox.selection.value = stroke.refusal ? selection : selection.map((at) => offset(at, by));
    },
  };
}

function selecting(area: (path: Pos[]) => Pos[]): Tool["press"] {
  return (start, stroke, toolbox) => {
    if (toolbox.selection.value.some((at) => sameCell(at, start)))
      return carry(start, stroke, toolbox);
    const path: Pos[] = [];
    const move = (to: Pos) => {
      path.push(to);
      toolbox.selection.value = stroke.surface.cellsAt(area(path)).map(({ at }) => at);
    };
    move(start);
    return { move };
  };
}

export const select: Tool = {
  label: "Select",
  key: "v",
  icon: SquareDashedMousePointer,
  cursor: "cell",
  twoStep: true,
  press: selecting(([first, ...rest]) => (first ? block(first, rest.at(-1) ?? first) : [])),
};

export const lasso: Tool = {
  label: "Lasso",
  key: "q",
  icon: LassoSelect,
  cursor: "cell",
  twoStep: true,
  press: selecting(enclosed),
};
