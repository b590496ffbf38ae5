// Pictures of Sokoban's pieces.

import { CREAM, HUES, INK } from "./colours";
import type { Pose } from "./creatures";
import { box, oval, type Shape } from "./shapes";

const PLANKS = "M6.5 6.5h11v11h-11z";

function crate(body: string, frame: string): Shape[] {
  return [
    { path: box(2.5, 2.5, 19, 19, 2.4), fill: frame, stroke: INK },
    { path: PLANKS, fill: body, stroke: INK, width: 0.8 },
  ];
}

const plain = (): Shape[] => [
  ...crate("#e9b866", "#c98a34"),
  { path: "M6.5 6.5l11 11M17.5 6.5l-11 11", stroke: INK, width: 0.8 },
];

/** A tick as well as a colour says that it is home. */
const home = (): Shape[] => [
  ...crate("#c4efb4", "#4fae5c"),
  { path: "M8.8 12.2l2.4 2.5l4.2-5.2", stroke: HUES.push.deep, width: 1.8 },
];

function goal(dark: boolean): Shape[] {
  const colour = dark ? HUES.push.bright : HUES.push.deep;
  const corners = "M1.5 6V1.5H6M18 1.5h4.5V6M22.5 18v4.5H18M6 22.5H1.5V18";
  return [
    { path: corners, stroke: colour, width: 1.3 },
    { path: oval(12, 12, 3), fill: colour },
  ];
}

/** A small robot in a hard hat. */
export function player(pose: Pose): Shape[] {
  const [x, y] = { u: [0, -0.8], d: [0, 0.8], r: [1.5, 0] }[pose] as [number, number];
  return [
    { path: box(6, 17.5, 12, 4.5, 2.2), fill: HUES.rock.deep, stroke: INK },
    { path: box(4.5, 7.5, 15, 11, 3.5), fill: HUES.baba.bright, stroke: INK },
    { path: "M5.5 8a6.5 6 0 0 1 13 0h2v1.6h-17V8z", fill: HUES.win.bright, stroke: INK },
    { path: box(7 + x, 11.2 + y, 10, 5, 2.5), fill: INK },
    { path: oval(10 + x, 13.7 + y, 1.1) + oval(14 + x, 13.7 + y, 1.1), fill: CREAM },
  ];
}

export const WAREHOUSE = {
  box: plain,
  goal,
  "box on goal": home,
  "player on goal": (dark: boolean) => [...goal(dark), ...player("r")],
};
