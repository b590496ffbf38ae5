// The tools that put down several tiles at once: a rule, or what was pasted.

import { ClipboardPaste, Stamp } from "lucide-preact";
import type { Pos } from "../../generated";
import type { Cell } from "../../level/grid";
import { shifted } from "../../level/shapes";
import type { Hand } from "../hand";
import { select } from "./selecting";
import type { Press, Tool } from "./tool";

/** It follows the pointer until that is lifted, so a finger can place it too. */
function place(start: Pos, hand: Hand, cells: (at: Pos, hand: Hand) => Cell[]): Press {
  const move = (to: Pos) => {
    hand.sketch.value = cells(to, hand);
  };
  move(start);
  return { move };
}

const words = ({ x, y }: Pos, hand: Hand): Cell[] =>
  hand.words.value.map((tile, step) => ({
    at: hand.downwards.value ? { x, y: y + step } : { x: x + step, y },
    tile,
  }));

const clip = (at: Pos, hand: Hand) =>
  shifted(hand.clip.value, at).filter(({ tile }) => tile !== hand.game.empty);

export const rule: Tool = {
  label: "Stamp a rule",
  key: "t",
  icon: Stamp,
  cursor: "crosshair",
  preview: words,
  press: (at, _, hand) => place(at, hand, words),
};

/** Taken up by pasting, and not from the toolbar. */
export const paste: Tool = {
  label: "Paste",
  key: "",
  icon: ClipboardPaste,
  cursor: "copy",
  preview: clip,
  press: (start, _, hand) => ({
    ...place(start, hand, clip),
    end(at) {
      hand.take(select);
      hand.selection.value = shifted(hand.clip.value, at).map((cell) => cell.at);
    },
  }),
};
