// The objects with a face, which look the way they are going.

import { CREAM, HUES, INK } from "./colours";
import { box, oval, type Shape } from "./shapes";

/** Facing left is the mirror image of facing right. */
export type Pose = "u" | "d" | "r";

const AMBER = "#ffb02e";

/** How far a face slides across its head. */
const GAZE = { u: [0, -1], d: [0, 1], r: [1, 0] } as const;

function eye(x: number, y: number): Shape[] {
  return [
    { path: oval(x, y, 1.35, 1.55), fill: INK },
    { path: oval(x + 0.4, y - 0.55, 0.45), fill: CREAM },
  ];
}

/** A plump bluebird. */
export function baba(pose: Pose): Shape[] {
  const { bright } = HUES.baba;
  const feet = { path: "M9.5 19v3h-1.3M14 19v3h1.3", stroke: "#d97f0d", width: 1.4 };
  const outlined = (path: string, fill: string): Shape => ({ path, fill, stroke: INK });
  const wing = "#2f86dd";
  const wings = outlined("M5.5 10Q1.5 13 2 17q3 0 5-2zM18.5 10Q22.5 13 22 17q-3 0-5-2z", wing);
  const body = outlined(oval(12, 12.4, 7.6, 7.8), bright);
  switch (pose) {
    case "r":
      return [
        feet,
        outlined("M6 11L1.3 8.5Q.8 14 6 16.5z", wing),
        outlined("M13.5 5.5Q13 1.3 9 1.6q.3 1.5 1.2 2.3Q8.5 3 7 3.8L9.5 6.5z", wing),
        outlined("M18 8.6L23.2 11.2L18 13.8z", AMBER),
        outlined(oval(11.5, 12.4, 7.6, 7.8), bright),
        { path: "M18.5 13.5A7.1 7.3 0 0 1 10 19.5Q11.5 13 18.5 13.5z", fill: CREAM },
        { path: "M6.3 12.3q3.5-1.5 5.2.7Q10.8 17 8 16z", fill: wing },
        ...eye(14.8, 9.7),
      ];
    case "d":
      return [
        feet,
        wings,
        outlined("M10 6Q8.5 3.5 9.5 2L12 3.8L14.5 2Q15.5 3.5 14 6z", wing),
        body,
        { path: "M7 17.6a5.3 4.4 0 0 1 10 0a7.1 7.3 0 0 1-10 0z", fill: CREAM },
        ...eye(8.6, 11),
        ...eye(15.4, 11),
        { path: "M9.9 12.7h4.2L12 16.5z", fill: AMBER, stroke: INK, width: 0.8 },
      ];
    case "u":
      return [
        feet,
        wings,
        body,
        { path: "M5.9 16a6.3 5.6 0 0 1 12.2 0a7.1 7.3 0 0 1-12.2 0z", fill: CREAM },
        ...eye(7.9, 8.6),
        ...eye(16.1, 8.6),
        { path: "M9.7 7.6L12 1.4l2.3 6.2q-2.3 1.6-4.6 0z", fill: AMBER, stroke: INK, width: 0.8 },
      ];
  }
}

/** A robot on a tread. */
export function keke(pose: Pose): Shape[] {
  const { bright, deep } = HUES.keke;
  const [dx, dy] = GAZE[pose];
  const [x, y] = [12 + dx * 2, 12.2 + dy * 2.2];
  const aerial = 12 - dx * 3;
  return [
    { path: ["M", 12, 7, "L", aerial, 3].join(" "), stroke: "#8a68e0", width: 1.3 },
    { path: oval(aerial, 2.7, 1.7), fill: AMBER, stroke: INK, width: 0.8 },
    { path: box(5.5, 17, 13, 5.3, 2.6), fill: deep, stroke: INK },
    { path: oval(8.5, 20.3, 0.8) + oval(12, 20.3, 0.8) + oval(15.5, 20.3, 0.8), fill: bright },
    { path: box(3.5, 6, 17, 12.5, 3.4), fill: bright, stroke: INK },
    { path: box(x - 5.4, y - 3, 10.8, 6, 2.4), fill: INK },
    ...[-2.2, 2.2].map((offset) => ({
      path: oval(x + offset + dx * 0.9, y + dy * 0.6, 1.15, 1.5),
      fill: "#9ff5e4",
    })),
  ];
}

export function skull(pose: Pose): Shape[] {
  const [dx, dy] = GAZE[pose];
  const [x, y] = [12 + dx * 1.9, 10.4 + dy * 2];
  const jaw = 12 + dx * 1.2;
  const head = ["M", jaw - 4.6, 17, "C1 14 2 2.5 12 2.5S23 14", jaw + 4.6, 17];
  return [
    {
      path: `${head.join(" ")}v3q0 1.5-1.5 1.5h-6.2q-1.5 0-1.5-1.5z`,
      fill: HUES.skull.bright,
      stroke: INK,
    },
    { path: oval(x - 3.2, y, 2.1, 2.4) + oval(x + 3.2, y, 2.1, 2.4), fill: INK },
    { path: ["M", x, y + 2.4, "l1.2 2.2h-2.4z"].join(" "), fill: INK },
    { path: ["M", jaw - 1.5, "19v2.5m3 0v-2.5"].join(" "), stroke: INK },
  ];
}
