// The tools that put down several tiles at once: a rule, or what was pasted.

import { ClipboardPaste, Stamp } from "lucide-preact";
import type { Pos } from "../../../generated";
import type { Cell } from "../../../level/grid";
import { shifted } from "../../../level/shapes";
import { hasStacks, pieceInfo } from "../../../level/stack";
import type { Stroke } from "../stroke";
import type { Press, Tool, Toolbox } from "../toolbox";
import { select } from "./selecting";

/** The cells follow the pointer until it is lifted, so that a finger can place them too. */
export function place(
  start: Pos,
  stroke: Stroke,
  toolbox: Toolbox,
  cells: (at: Pos) => Cell[],
): Press {
  const move = (to: Pos) => {
    stroke.refusal = undefined;
    toolbox.pending.value = cells(to);
  };
  move(start);
  return { move };
}

const words = ({ x, y }: Pos, toolbox: Toolbox): Cell[] =>
  toolbox.words.value.map((tile, step) => ({
    at: toolbox.downwards.value ? { x, y: y + step } : { x: x + step, y },
    tile,
  }));

const clip = (at: Pos, toolbox: Toolbox) =>
  shifted(toolbox.clipboard.value, at).filter(({ tile }) => tile !== toolbox.game.empty);

export const rule: Tool = {
  label: "Stamp a rule",
  key: "t",
  icon: Stamp,
  cursor: "crosshair",
  preview: words,
  takeTile(tile, { game, words }) {
    // There the sentence is typed.
    if (hasStacks(game)) return false;
    const { look } = pieceInfo(game, tile);
    if (look === "noun") words.value = words.value.with(0, tile);
    if (look === "property") words.value = words.value.with(-1, tile);
    return look === "noun" || look === "property";
  },
  press: (start, stroke, toolbox) => ({
    ...place(start, stroke, toolbox, (at) => stroke.painted(words(at, toolbox))),
    end(at) {
      const fits = words(at, toolbox).map(({ at }) => stroke.surface.tileAt(at) !== undefined);
      if (hasStacks(toolbox.game) && fits.includes(true) && fits.includes(false))
        stroke.refusal ??= "Some of the words did not fit on the grid.";
    },
  }),
};

/** Chosen by pasting. It is not on the toolbar. */
export const paste: Tool = {
  label: "Paste",
  key: "",
  icon: ClipboardPaste,
  cursor: "copy",
  preview: clip,
  press: (start, stroke, toolbox) => ({
    ...place(start, stroke, toolbox, (at) => stroke.covered(clip(at, toolbox))),
    end(at) {
      toolbox.chooseTool(select);
      toolbox.selection.value = shifted(toolbox.clipboard.value, at).map((cell) => cell.at);
    },
  }),
};
