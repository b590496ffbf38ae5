// The tools that put down several tiles at once: a rule, or what was pasted.

import { ClipboardPaste, Stamp } from "lucide-preact";
import type { Pos } from "../../../generated";
import type { Cell } from "../../../level/grid";
import { tileInfo } from "../../../level/grid";
import { shifted } from "../../../level/shapes";
import type { Press, Tool, Toolbox } from "../toolbox";
import { select } from "./selecting";

/** The cells follow the pointer until it is lifted, so that a finger can place them too. */
export function place(
  start: Pos,
  toolbox: Toolbox,
  cells: (at: Pos, toolbox: Toolbox) => Cell[],
): Press {
  const move = (to: Pos) => {
    toolbox.pending.value = cells(to, toolbox);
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
    const look = tileInfo(game, tile)?.look;
    const [subject, verb, complement] = words.value;
    if (look === "noun") words.value = [tile, verb, complement];
    if (look === "property") words.value = [subject, verb, tile];
    return look === "noun" || look === "property";
  },
  press: (at, _, toolbox) => place(at, toolbox, words),
};

/** Chosen by pasting. It is not on the toolbar. */
export const paste: Tool = {
  label: "Paste",
  key: "",
  icon: ClipboardPaste,
  cursor: "copy",
  preview: clip,
  press: (start, _, toolbox) => ({
    ...place(start, toolbox, clip),
    end(at) {
      toolbox.chooseTool(select);
      toolbox.selection.value = shifted(toolbox.clipboard.value, at).map((cell) => cell.at);
    },
  }),
};
