// Tells a swipe, which is a move, from a tap.

import type { Point } from "../board/camera";
import type { Drag } from "../board/gestures";
import type { Action } from "../generated";

const SWIPE_PX = 24;

/** `cell` is the side of a cell in pixels. */
export function swipe(
  from: Point,
  cell: number,
  move: (action: Action) => void,
  tap?: () => void,
): Drag {
  let last = from;
  return {
    move(to) {
      last = to;
    },
    end() {
      const [dx, dy] = [last.x - from.x, last.y - from.y];
      if (Math.hypot(dx, dy) * cell < SWIPE_PX) tap?.();
      else if (Math.abs(dx) > Math.abs(dy)) move(dx > 0 ? "r" : "l");
      else move(dy > 0 ? "d" : "u");
    },
  };
}
