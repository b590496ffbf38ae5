// The objects with a face, which look the way they are going.

import { CREAM, HUES, INK } from "./colours";
import { box, flat, inked, line, oval, type Shape, scatter } from "./shapes";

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
function baba(pose: Pose): Shape[] {
  const { bright } = HUES.baba;
  const feet = { path: "M9.5 19v3h-1.3M14 19v3h1.3", stroke: "#d97f0d", width: 1.4 };
  const wing = "#2f86dd";
  const wings = inked("M5.5 10Q1.5 13 2 17q3 0 5-2zM18.5 10Q22.5 13 22 17q-3 0-5-2z", wing);
  const body = inked(oval(12, 12.4, 7.6, 7.8), bright);
  switch (pose) {
    case "r":
      return [
        feet,
        inked("M6 11L1.3 8.5Q.8 14 6 16.5z", wing),
        inked("M13.5 5.5Q13 1.3 9 1.6q.3 1.5 1.2 2.3Q8.5 3 7 3.8L9.5 6.5z", wing),
        inked("M18 8.6L23.2 11.2L18 13.8z", AMBER),
        inked(oval(11.5, 12.4, 7.6, 7.8), bright),
        { path: "M18.5 13.5A7.1 7.3 0 0 1 10 19.5Q11.5 13 18.5 13.5z", fill: CREAM },
        { path: "M6.3 12.3q3.5-1.5 5.2.7Q10.8 17 8 16z", fill: wing },
        ...eye(14.8, 9.7),
      ];
    case "d":
      return [
        feet,
        wings,
        inked("M10 6Q8.5 3.5 9.5 2L12 3.8L14.5 2Q15.5 3.5 14 6z", wing),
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
function keke(pose: Pose): Shape[] {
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

function skull(pose: Pose): Shape[] {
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

/** Two wide eyes around `y`. They slide the way the creature faces, and their pupils further. */
function eyes(pose: Pose, y: number, slide = 2): Shape[] {
  const [dx, dy] = GAZE[pose];
  return [9.3, 14.7].flatMap((x) => [
    inked(oval(x + dx * slide, y + dy * slide, 2.5), CREAM, 0.7),
    flat(oval(x + dx * (slide + 1.1), y + dy * (slide + 1.1), 1.4), INK),
  ]);
}

/** A cactus that has walked off in its pot. */
const fofo = (pose: Pose) => [
  inked(
    "M1.5 6.5a1.5 1.5 0 0 1 3 0V11h15V5.5a1.5 1.5 0 0 1 3 0V11q0 3-3 3h-15q-3 0-3-3z",
    "#22b89c",
  ),
  inked(box(5.8, 2, 12.4, 19, 6), HUES.goop.bright),
  inked("M5 17h14l-2 5.5H7z", "#c97a5c"),
  ...eyes(pose, 10),
];

/** A teapot. */
const jiji = (pose: Pose) => [
  line(oval(4.3, 13, 3, 3.6), "#d9731a", 1.7),
  inked("M17 13l3.3-5h3q-.8 9-6.3 11z", HUES.lava.bright),
  inked(`M7.5 7q4.5-5 9 0z${oval(12, 3, 1.4)}`, CREAM, 0.8),
  inked("M7 21.5C0 13 5 6.5 12 6.5S24 13 17 21.5z", HUES.lava.bright),
  ...eyes(pose, 13.8, 1.8),
];

const ghost = (pose: Pose) => [
  inked(
    "M5 10a7 8 0 0 1 14 0q4 1 3.5 4q-2 1-3.5 0q0 9-13 8.5q2.5-1.5 1.5-3Q5 18 5 14q-1.5 1-3.5 0Q1 11 5 10z",
    "#e3efff",
  ),
  ...eyes(pose, 10),
];

/** A tin one on legs, unlike Keke. */
const robot = (pose: Pose) => [
  inked(box(6, 17, 4, 5.5, 1) + box(14, 17, 4, 5.5, 1) + box(1, 8, 22, 5, 1), HUES.rock.bright),
  inked(box(9.5, 1.3, 5, 4, 1.5), HUES.red.bright),
  inked(box(3.8, 4, 16.4, 15, 1.5), HUES.sink.bright),
  ...eyes(pose, 11.4, 2.2),
];

const bat = (pose: Pose) => [
  inked("M12 12L4 5Q0 10 1 17q2.5-3 4.5 0q2.5-2 6.5 2q4-4 6.5-2q2-3 4.5 0q1-7-3-12z", "#8a68e0"),
  inked("M6.5 12l.5-9l3.5 3.5h3L17 3l.5 9c0 11-11 11-11 0z", HUES.keke.bright),
  ...eyes(pose, 12, 1.6),
];

const crab = (pose: Pose) => [
  line("M2 17l4-1M4 21.5L8 18M22 17l-4-1M20 21.5L16 18M4.5 8L7 13M19.5 8L17 13", "#d9483f", 1.6),
  inked(
    "M3.5 2l1 3.5L7 3a3.5 3.5 0 1 1-3.5-1zM20.5 2l-1 3.5L17 3a3.5 3.5 0 1 0 3.5-1z",
    HUES.flag.bright,
  ),
  inked(oval(12, 15, 8, 5.6), HUES.flag.bright),
  ...eyes(pose, 13.8),
];

const jelly = (pose: Pose) => [
  line(scatter("q-2 2 0 4t0 3.5", "6 15,10 15,14 15,18 15"), "#d060c4", 1.5),
  inked("M2.5 13.5a9.5 11.5 0 0 1 19 0q0 2.5-3 2.5h-13q-3 0-3-2.5z", HUES.kill.bright),
  ...eyes(pose, 9.6),
];

/** A stone bust. */
const statue = (pose: Pose) => [
  inked("M9 19h6l3 3.5H6z", "#7688a3"),
  inked("M3 16.5Q5 13 12 13t9 3.5L16 20H8z", HUES.rock.bright),
  inked(oval(12, 8.2, 6.8), HUES.rock.bright),
  ...eyes(pose, 8.2, 1.5),
];

function openEye(pose: Pose): Shape[] {
  const [dx, dy] = GAZE[pose];
  const [x, y] = [12 + dx * 4.2, 12 + dy * 2.8];
  return [
    inked("M1 12C6 2 18 2 23 12C18 22 6 22 1 12z", CREAM),
    inked(oval(x, y, 4.2), HUES.baba.bright, 0.7),
    flat(oval(x + dx, y + dy, 2.2), INK),
  ];
}

export const CREATURES = {
  baba,
  keke,
  skull,
  fofo,
  jiji,
  ghost,
  robot,
  bat,
  crab,
  jelly,
  statue,
  eye: openEye,
};
