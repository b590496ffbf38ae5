// Pictures of what is laid in patches: sheer ground, and barriers that fill their cells.

import { CREAM, HUES, INK } from "./colours";
import {
  box,
  flat,
  line,
  oval,
  type Pen,
  paint,
  radial,
  type Shape,
  scatter,
  UNITS,
} from "./shapes";

const CELL = "M0 0h24v24H0z";

/** Sheer and out to the corners, so that it shows with whatever shares its cell. */
function floor(dark: boolean): Shape[] {
  const tile = (x: number, y: number) => box(x, y, 10.4, 10.4, 1.6);
  return [
    { path: tile(0.8, 0.8) + tile(12.8, 12.8), fill: dark ? "#dcb97f66" : "#a8742299" },
    { path: tile(12.8, 0.8) + tile(0.8, 12.8), fill: dark ? "#dcb97f2e" : "#a8742247" },
  ];
}

/** Tufts in the corners, for the same reason. */
function grass(dark: boolean): Shape[] {
  const blades =
    "q-.4-3-2.3-5.2q2.6.5 3.6 2.5q0-3.3 1.3-5.6q1.3 2.3 1.3 5.6q1-2 3.6-2.5q-1.9 2.2-2.3 5.2z";
  const { bright, deep } = HUES.grass;
  const path = ["M3.2 22.8", "M15.6 21.5", "M3.8 10.2", "M15.4 9"]
    .map((at) => at + blades)
    .join("");
  return [{ path, fill: dark ? "#6fb23c" : bright, stroke: dark ? INK : deep, width: 0.7 }];
}

/** Ground is sheer and has no ink, so that it suits either board and stays behind the rest. */
export const GROUND = {
  tile: () => [flat(box(1, 1, 22, 22, 2.5), "#8890a826"), flat(radial(4, 5), "#8890a826")],
  brick: () => [
    flat(
      scatter("h10.8v4.8h-10.8z", ".6 .6,.6 6.6,12.6 12.6,12.6 18.6") +
        scatter("h4.8v10.8h-4.8z", "12.6 .6,18.6 .6,.6 12.6,6.6 12.6"),
      "#c97a5c38",
    ),
  ],
  water: () => [
    flat(CELL, "#3d94eb70"),
    line(scatter("q2 2.5 4 0q2 2.5 4 0", "2.5 6,13.5 17"), "#d6ecff99", 1.1),
  ],
  ice: () => [flat(CELL, "#7fdcf04d"), line("M4 11l7-7M6 14l3-3M15 20l5-5", "#ffffff99", 1.1)],
  bog: () => [
    flat(CELL, "#7d823078"),
    line(oval(7, 7, 3.5, 1.6) + oval(17, 17, 2.6, 1.2), "#dfe39a80"),
  ],
  dark: (dark: boolean) => [flat(CELL, dark ? "#07060fb3" : "#2c25475c")],
  grass: () => [
    line(scatter("l-1.5-3m3.5 3v-4.5m2 4.5l1.5-3", "4.5 10,15 20.5"), "#6fb23c8c", 1.2),
  ],
  foliage: () => [flat(scatter("q-1-7 7-7q1 7-7 7z", "2 10,14 13,6 22"), "#5ca84a66")],
  algae: () => [line("M6 20q-3-3 0-6t0-6M12 22q3-4 0-9t0-9M18 20q-3-3 0-5t0-5", "#22b89c80", 1.6)],
  reed: () => [
    line("M9 22L7 6M14 22l2-12M11.5 22V13", "#8f9440a6"),
    line("M7 4l.5 5M16.3 8l-.7 4.5", "#a8742299", 2.8),
  ],
  flower: () => [
    line("M12 13v8q1-3.5 4-4", "#6fb23c99", 1.2),
    line(scatter("h.1", "12 6,15.3 8.4,14 12.2,10 12.2,8.7 8.4"), "#f27db5a6", 4.2),
    flat(oval(12, 9.5, 1.7), "#ffd43d"),
  ],
  rubble: () => [
    flat("M3 10l2-5l5 1l1 4zM13 20l1-5l4-2l3 4l-1 3zM4 19l2-3l3 3zM16 7l2-3l2 3z", "#8b8d996b"),
  ],
  dust: () => [line(scatter("h.1", "4 6,12 3,19 8,10 12,4 18,15 17,21 21"), "#ad9f7899", 1.9)],
};

function wall(): Shape[] {
  const brick = (x: number, y: number, width: number) => box(x, y, width, 6.2, 0.9);
  return [
    { path: box(0.3, 0.3, 23.4, 23.4, 2), fill: "#7a3a28" },
    {
      path: brick(1.4, 1.4, 10) + brick(7, 8.9, 10) + brick(12.6, 16.4, 10),
      fill: HUES.wall.bright,
    },
    {
      path:
        brick(12.6, 1.4, 10) + brick(1.4, 8.9, 4.4) + brick(18.2, 8.9, 4.4) + brick(1.4, 16.4, 10),
      fill: "#c97a5c",
    },
  ];
}

/** A barrier is opaque, and a little darker on the dark board so that a mass of it does not glare. */
export const BARRIERS = {
  wall,
  hedge: (dark: boolean) => [
    flat(box(0, 0, 24, 24, 4), dark ? "#245c33" : "#3f8a4c"),
    line(scatter("q3 4 6 0", "3 4,15 5,9 11,3 17,15 18"), dark ? "#3a8049" : "#69b06e", 1.5),
  ],
  fence: (dark: boolean) => [
    flat("M0 7h24v3H0zM0 16h24v3H0z", dark ? "#5e4526" : "#77561b"),
    {
      path: scatter("l2.8-3l2.8 3v19h-5.6z", "1.2 4,9.2 4,17.2 4"),
      fill: dark ? "#9c7d4c" : "#cfa86b",
      stroke: dark ? "#5e4526" : "#77561b",
      width: 0.7,
    },
  ],
  cliff: (dark: boolean) => [
    flat(CELL, dark ? "#5c4736" : "#9c7f63"),
    flat("M0 5l7-2l9 4l8-2v5l-9 2l-8-4l-7 2zM0 18l9-3l7 4l8-1v3l-9 2l-6-3l-9 1z", "#1f203326"),
  ],
  cloud: (dark: boolean) => [
    {
      path: "M5 9.5a5.5 6.5 0 0 1 10.5-3.5a4.2 4.2 0 0 1 5.5 5.5a5 5 0 0 1-2.5 9.5h-13a5.9 5.9 0 0 1-.5-11.5z",
      fill: dark ? "#4d5b7a" : "#d3e2f5",
      stroke: dark ? "#66779c" : "#9db6d6",
    },
    line("M7.5 9q0-3.5 3-4", dark ? "#7d8fb5" : CREAM, 1.3),
  ],
  pipe: (dark: boolean) => [
    flat("M0 7h7V0h10v7h7v10h-7v7H7v-7H0z", dark ? "#4c586e" : "#8a9ab3"),
    flat("M0 9h24v1.5H0zM9 0h1.5v24H9z", "#ffffff33"),
    { path: box(5, 5, 14, 14, 3), fill: dark ? "#5f6e88" : HUES.rock.bright, stroke: "#394459" },
  ],
  fort: (dark: boolean) => [
    flat(CELL, dark ? "#343a4f" : "#5f6880"),
    flat("M0 0h6v4h3V0h6v4h3V0h6v24H0z", dark ? "#565f75" : "#8d97ab"),
    flat("M0 9h24v1H0zM0 17h24v1H0zM5 10h1v7H5zM18 10h1v7h-1zM11.5 18h1v6h-1z", "#1f203359"),
  ],
  border: (dark: boolean) => [
    flat(CELL, dark ? "#3d4258" : "#737890"),
    line(box(4, 4, 16, 16, 2), "#ffffff1f", 1.5),
  ],
};

/** For boards with few pieces, where the ground takes part in the puzzle. */
export const BOLD_GROUND = { floor, grass };

/** Hatched from edge to edge, so that neighbouring cells join into one mass. */
export function drawTerrain(pen: Pen, dark: boolean, side: number): void {
  const hatching = [0, 8, 16, 24, 32, 40, 48].map((x) => ["M", x + 2, "-2l-28 28"].join(" "));
  paint(
    pen,
    [
      { path: box(0, 0, UNITS, UNITS, 0), fill: dark ? "#454a61" : "#666b84" },
      { path: hatching.join(""), stroke: dark ? "#51576f" : "#727791", width: 2 },
    ],
    side,
  );
}
