// Pictures of the things that stand alone in a cell, and of those that turn to point their way.

import { CREAM, HUES, INK } from "./colours";
import { box, flat, inked, line, oval, radial, type Shape, scatter } from "./shapes";

const GOLD = HUES.win.bright;
const WOOD = HUES.brown.bright;
const STEEL = HUES.rock.bright;
const RED = HUES.red.bright;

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

export const THINGS = {
  flag,
  lava,
  rock,
  goop,
  love,
  door: () => [
    inked("M2.5 23V10a9.5 9 0 0 1 19 0v13z", HUES.brown.deep),
    flat("M5 22.5V10a7 6.5 0 0 1 14 0v12.5z", WOOD),
    line("M9.5 4v18M14.5 4v18", "#75481a66", 0.8),
    inked(oval(16, 14.5, 1.7), GOLD, 0.8),
  ],
  key: () => [
    inked("M11.6 9.5L22 19.5V22h-4v-2.5h-2.5V17H13L9 12.5z", GOLD),
    inked(oval(8, 8, 6), GOLD),
    inked(oval(7, 7, 1.9), HUES.win.deep, 0.8),
  ],
  star: () => [inked(radial(5, 11, 5.4), GOLD), flat(radial(5, 5, 2.4), "#fff3b8")],
  sun: () => [
    inked(radial(10, 11.3, 7.4), HUES.lava.bright, 0.8),
    inked(oval(12, 12, 6), GOLD, 0.8),
  ],
  moon: () => [
    inked("M11 2a10 10 0 1 0 11 12A8 8 0 0 1 11 2z", HUES.silver.bright),
    flat(oval(6, 12, 1.4) + oval(11, 18, 1.7), STEEL),
  ],
  fire: () => [
    inked(
      "M13 1c0 5 6.5 7 6.5 12a7.5 6.5 0 0 1-15 0q0-3 2.5-6q.5 2.5 2 3Q8.5 4 13 1z",
      HUES.lava.bright,
    ),
    flat("M12 10q7 8 0 8.5q-7-.5 0-8.5z", "#ffe070"),
    inked(box(3, 18.5, 18, 4, 2), "#a06a38"),
  ],
  tree: () => [
    inked(box(10, 14, 4, 8.5, 1), WOOD),
    inked("M6.5 6.5a5.5 5 0 0 1 11 0a5 5 0 0 1 0 10h-11a5 5 0 0 1 0-10z", "#4fae5c"),
    line("M9 7q.5-2.5 3-2.5M12 12q2 2.5 4.5 0", HUES.push.bright, 1.2),
  ],
  husk: () => [
    inked(
      "M6 22.5q3-3 3-8L3 9l1.5-2L9 10V3l3 2l2.5-3.5V12L20 7.5l1.5 2l-6.5 7q0 3.5 3 6z",
      "#b89868",
    ),
    flat(oval(12, 16, 1.2, 2), INK),
  ],
  pillar: () => [
    inked(box(6, 3, 12, 18, 0), HUES.skull.bright),
    line("M9 6v12m3 0V6m3 0v12", "#9c957e"),
    inked(box(3, 1.3, 18, 4, 1.4) + box(3, 18.7, 18, 4, 1.4), "#efeadb"),
  ],
  cog: () => [
    inked(radial(8, 10.8, 10.8, 7.6, 7.6), STEEL),
    inked(oval(12, 12, 3.2), HUES.rock.deep),
  ],
  leaf: () => [
    inked("M5.5 18.5C0 8 11 3 21 3c0 10-5 21-15.5 15.5z", HUES.grass.bright),
    line("M2.5 21.5L16 8M9.5 9.5v5h5", "#4a8a1a", 1.2),
  ],
  fungus: () => [
    inked(box(8.5, 10, 7, 12, 3), CREAM),
    inked("M2 12a10 9.5 0 0 1 20 0q-10 5-20 0z", HUES.flag.bright),
    flat(oval(7, 9.5, 1.6) + oval(12.5, 6, 1.5) + oval(16.5, 10.3, 1.9), CREAM),
  ],
  cash: () => [
    inked(box(1.5, 5, 19, 11.5, 1.5), HUES.push.bright),
    flat(oval(11, 10.7, 3, 3.5) + oval(5, 10.7, 1), HUES.push.deep),
    inked(oval(17.5, 16, 4.8), GOLD),
    line("M17.5 14v4", HUES.win.deep, 1.3),
  ],
  spike: () => [
    inked("M1.5 20L5 7l3.5 11L12 2l3.5 16L19 7l3.5 13z", HUES.silver.bright),
    inked(box(1, 19, 22, 3.5, 1), "#7688a3"),
  ],
  fruit: () => [
    inked("M12 8c11-5 12 12 3 14l-3-.7l-3 .7C0 20 1 3 12 8z", RED),
    inked("M12 7q0-5.5 6-5q0 5-6 5z", HUES.grass.bright, 0.8),
    line("M6 13q0-2.5 2-3", CREAM, 1.3),
  ],
  orb: () => [
    inked(oval(12, 12, 8.5), "#8a68e0"),
    flat(oval(11, 11, 6), HUES.move.bright),
    flat(oval(9, 9, 2), CREAM),
  ],
  bubble: () => [
    { path: oval(10.5, 13.5, 8) + oval(20, 4.5, 2.4), fill: "#6fdcf033", stroke: "#3aa9c4" },
    line("M5.5 13q.5-4 4.5-4.5", "#8fdcec", 1.4),
  ],
  cart: () => [
    inked("M1.5 6h21l-3 11.5h-15z", HUES.floor.bright),
    line("M3 10h18M4 13.5h16", HUES.floor.deep, 0.7),
    inked(oval(7, 18.5, 3.3) + oval(17, 18.5, 3.3), STEEL),
  ],
  cursor: () => [inked("M6 2l14 12h-6l3 7l-3.5 1.5l-3-7L6 20z", HUES.blue.bright)],
};

/** Drawn facing right, and turned to face any other way. */
export const POINTERS = {
  belt: (dark: boolean) => [
    flat(box(0, 2, 24, 20, 0), dark ? "#343a4f" : "#c3cad8"),
    line(scatter("l5 5l-5 5", "3.5 7,15.5 7"), dark ? "#8d9cc2" : "#566688", 2.2),
    flat("M0 1.5h24v2H0zM0 20.5h24v2H0z", dark ? "#566080" : "#7688a3"),
  ],
  // A snail, which can climb.
  me: () => [
    inked("M1 21.5q3-5 13-4.5V9h7.5v7q0 5.5-6 5.5z", HUES.rosy.bright),
    inked(oval(8.5, 12, 7), "#e8688f"),
    line("M8.5 12a1.3 1.3 0 0 1 2.4.6a3 3 0 0 1-6 0a4.3 4.3 0 0 1 7-3.8", HUES.rosy.deep),
    inked(oval(18.5, 7, 3.4), CREAM),
    flat(oval(19.8, 7, 1.7), INK),
  ],
  rocket: () => [
    flat("M6 9L0 12l6 3z", HUES.lava.bright),
    inked("M12 8L8 3.5H3.5L6 9v6l-2.5 5.5H8l4-4.5z", RED),
    inked("M5.5 8.5Q16 3 23 12Q16 21 5.5 15.5z", CREAM),
    inked("M18 7.8q3 1.5 5 4.2q-2 2.7-5 4.2z", RED),
    inked(oval(13, 12, 2.2), HUES.baba.bright, 0.8),
  ],
  hand: () => [
    inked("M4 9l4-5q3-2 3.5 1L10 8h11a2 2 0 0 1 0 4h-5.5v6q0 2-2.5 2H4z", HUES.hot.bright),
    line("M15.5 12H12m3.5 2.8H12m3.5 2.6H12", INK, 0.7),
    inked(box(1, 8, 4, 13, 1), HUES.blue.bright),
  ],
  bolt: () => [inked("M1 13l6.5-8l4 5.5L15 9.5V5l8 7l-8 7v-4.5L10 17l-3-5.5z", GOLD)],
  arrow: () => [inked("M2 9h10V3.5l10 8.5l-10 8.5V15H2z", HUES.lime.bright)],
  bug: () => [
    line("M4 3.5l12 17M4 20.5l12-17M10 2.5v19M19 10l3.5-3M19 14l3.5 3", "#7c8f2e", 1.3),
    inked(oval(17.5, 12, 3.6), HUES.lime.deep),
    inked(oval(9.5, 12, 7.5, 6.4), HUES.lime.bright),
    inked(
      `M2 12h15${oval(7, 9, 0.8)}${oval(7, 15, 0.8)}${oval(12, 9, 0.8)}${oval(12, 15, 0.8)}`,
      INK,
      0.8,
    ),
  ],
  // Red and in flight, so that it is never taken for Baba.
  bird: () => [
    inked("M19 10l4.3 2l-4.3 2z", GOLD, 0.8),
    inked("M15.5 10Q15 2 5 1.3l4 9.2L1 8.5L3.5 12L1 15.5l8-2l-4 9.2Q15 22 15.5 14z", RED),
    inked(oval(16.5, 12, 3.5), RED),
    flat(oval(17.5, 10.6, 0.8) + oval(17.5, 13.4, 0.8), INK),
  ],
};
