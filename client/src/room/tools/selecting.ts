// The tools that select cells, and move them when pressed on what is selected.

import { LassoSelect, SquareDashedMousePointer } from "lucide-preact";
import type { Pos } from "../../generated";
import { sameCell } from "../../level/grid";
import { block, enclosed, offset, shifted } from "../../level/shapes";
import type { Hand } from "../hand";
import type { Stroke } from "../stroke";
import type { Press, Tool } from "./tool";

/** Empty cells do not cover what they are moved over. */
function carry(start: Pos, { surface }: Stroke, hand: Hand): Press {
  const selection = hand.selection.value;
  const { empty } = hand.game;
  const load = surface.cellsAt(selection).filter(({ tile }) => tile !== empty);
  return {
    move(to) {
      const by = { x: to.x - start.x, y: to.y - start.y };
      hand.sketch.value = [...load.map(({ at }) => ({ at, tile: empty })), ...shifted(load, by)];
      hand.selection.value = selection.map((at) => offset(at, by));
    },
  };
}

function selecting(area: (path: Pos[]) => Pos[]): Tool["press"] {
  return (start, stroke, hand) => {
    if (hand.selection.value.some((at) => sameCell(at, start))) return carry(start, stroke, hand);
    const path: Pos[] = [];
    const move = (to: Pos) => {
      path.push(to);
      hand.selection.value = stroke.surface.cellsAt(area(path)).map(({ at }) => at);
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
  spans: true,
  press: selecting(([first, ...rest]) => (first ? block(first, rest.at(-1) ?? first) : [])),
};

export const lasso: Tool = {
  label: "Lasso",
  key: "q",
  icon: LassoSelect,
  cursor: "cell",
  spans: true,
  press: selecting(enclosed),
};
