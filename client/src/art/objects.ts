// Pictures of the objects and of solid terrain.

import { write } from "./alphabet";
import { CREAM, HUES, hueOf, INK } from "./colours";
import { baba, keke, type Pose, skull } from "./creatures";
import { box, oval, type Pen, paint, type Shape, UNITS } from "./shapes";
import { player, WAREHOUSE } from "./warehouse";

function flag(): Shape[] {
  const pole = "M6.5 3v18";
  return [
    {
      path: "M6.5 4c5-2 8 2 15 .2L18 9l3.5 4.4c-7 1.8-10-2.2-15-.2z",
      fill: HUES.flag.bright,
      stroke: INK,
    },
    { path: oval(12, 8.6, 1.7), fill: CREAM },
    { path: pole, stroke: INK, width: 3 },
    { path: pole, stroke: CREAM, width: 1.3 },
    {
      path: `M2.8 22a3.7 3 0 0 1 7.4 0z${oval(6.5, 2.7, 1.7)}`,
      fill: HUES.win.bright,
      stroke: INK,
      width: 0.9,
    },
  ];
}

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

function lava(): Shape[] {
  return [
    {
      path: "M1 19V12Q1 8 4 4.5Q4.5 8 7.5 8.5Q8 4 12.5 1Q12.5 6 16.5 8.5Q19 7.5 20 4.5Q23 8 23 12v7q0 4-4 4H5q-4 0-4-4z",
      fill: "#f4642a",
      stroke: "#8f2a08",
      width: 0.9,
    },
    {
      path: "M3 18.5Q3 14 5 11.5Q6 14 8.5 14Q9 10 12 8q.5 4 3.5 6q2.5 0 3.5-2.5q2 2.5 2 7q0 2.5-2.5 2.5h-13Q3 21 3 18.5z",
      fill: HUES.lava.bright,
    },
    { path: "M8.5 21q0-3.5 3.5-6.5q3.5 3 3.5 6.5z", fill: "#ffe070" },
  ];
}

function rock(): Shape[] {
  const outline = "M2.5 16L5 8l6-4l7 2.5l3.5 8.5l-2.5 5.5H6z";
  return [
    { path: outline, fill: HUES.rock.bright },
    { path: "M5 8l6-4l7 2.5l-3.5 4.5l-6 .8z", fill: "#d3dcea" },
    { path: "M18 6.5l3.5 8.5l-2.5 5.5H6l9.5-3.5l-1-6z", fill: "#7688a3" },
    { path: outline, stroke: INK },
  ];
}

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

function goop(): Shape[] {
  const { bright, deep } = HUES.goop;
  const pool =
    "M2 2.5C5-1 8 2.5 12 2.5S19-1 22 2s-.5 6-.5 10s3.5 7 .5 10s-6-.5-10-.5S5 25 2 22s.5-6 .5-10S-.5 5.5 2 2.5z";
  return [
    { path: pool, fill: "#22b89c", stroke: deep, width: 0.8 },
    {
      path: oval(9, 9, 3) + oval(16, 14.5, 2.2) + oval(9, 17, 1.3),
      fill: bright,
      stroke: "#b8f7e9",
      width: 0.7,
    },
  ];
}

function love(): Shape[] {
  return [
    {
      path: "M12 21C6 16.5 2.5 13 2.5 8.8C2.5 3 9.8 2 12 7c2.2-5 9.5-4 9.5 1.8c0 4.2-3.5 7.7-9.5 12.2z",
      fill: HUES.love.bright,
      stroke: INK,
    },
    { path: "M5.3 9q0-2.4 2.2-2.6", stroke: CREAM, width: 1.3 },
  ];
}

const CREATURES = new Map(Object.entries({ baba, keke, skull, player }));
const THINGS = new Map(
  Object.entries({ flag, floor, grass, lava, rock, wall, goop, love, ...WAREHOUSE }),
);

/** The picture of an object, if it has one. */
export function pictureOf(name: string, dark: boolean, pose: Pose): Shape[] | undefined {
  return CREATURES.get(name)?.(pose) ?? THINGS.get(name)?.(dark);
}

export function drawObject(
  pen: Pen,
  name: string,
  dark: boolean,
  facing: Pose | "l",
  side: number,
): void {
  const picture = pictureOf(name, dark, facing === "l" ? "r" : facing);
  if (!picture) {
    drawToken(pen, name, side);
    return;
  }
  if (facing === "l" && CREATURES.has(name)) pen.transform(-1, 0, 0, 1, side, 0);
  paint(pen, picture, side);
}

/** Stands in for an object without a picture: a gem with its initial. */
function drawToken(pen: Pen, name: string, side: number): void {
  const path = "M10 2.5q2-2 4 0l7.5 7.5q2 2 0 4L14 21.5q-2 2-4 0L2.5 14q-2-2 0-4z";
  paint(pen, [{ path, fill: hueOf(name).bright, stroke: INK }], side);
  write(pen, name.charAt(0), INK, {
    centreX: side / 2,
    centreY: side / 2,
    maxWidth: side * 0.4,
    height: side * 0.42,
    weight: side / 14,
  });
}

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
