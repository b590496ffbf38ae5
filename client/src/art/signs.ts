// The one-colour emblems of the words that have no picture.

import { oval, radial, scatter } from "./shapes";

const CROSS =
  "M6.5 3L12 8.5L17.5 3L21 6.5L15.5 12l5.5 5.5L17.5 21L12 15.5L6.5 21L3 17.5L8.5 12L3 6.5z";
const LETTER_T = "M3 3h18v5h-6.5v14h-5V8H3z";

export const SIGNS = new Map(
  Object.entries({
    you: `${oval(12, 7, 4.5)}M3.5 22a8.5 8.5 0 0 1 17 0z`,
    win: "M12 1.5l3.2 7l7.5.8l-5.6 5.1l1.6 7.4L12 18l-6.7 3.8l1.6-7.4L1.3 9.3l7.5-.8z",
    kill: CROSS,
    defeat: CROSS,
    push: "M0 11h6V6l7 7l-7 7v-5H0zM14.5 7H24v12h-9.5z",
    stop: "M8 2h8l6 6v8l-6 6H8l-6-6V8zM6 10v4h12v-4z",
    move: "M2 4h5l7 8.5L7 21H2l7-8.5zM11.5 4h5l7 8.5l-7 8.5h-5l7-8.5z",
    hot: "M13 1c0 6 7 8 7 14a8 7.5 0 0 1-16 0q0-4 3-7q.5 3 2.5 3.5Q8.5 5 13 1z",
    melt: "M12 1.5q6 7.5 6 11a6 5.5 0 0 1-12 0q0-3.5 6-11zM2 20h20v3H2z",
    sink: "M9.5 2h5v6h5L12 16L4.5 8h5zM1 17q3.7 3 7.3 0q3.7 3 7.4 0q3.6 3 7.3 0v4q-3.7 3-7.3 0q-3.7 3-7.4 0Q4.7 24 1 21z",
    open: "M3 11h9V6.5a5.5 5.5 0 0 1 11 0V9h-3V6.5a2.5 2.5 0 0 0-5 0V11h3v12H3z",
    shut: "M3 11h3V7a6 6 0 0 1 12 0v4h3v12H3zM9 11h6V7a3 3 0 0 0-6 0z",
    pull: "M0 13l7-7v5h6v4H7v5zM14.5 7H24v12h-9.5z",
    shift: "M1 6h12V1l10 8l-10 8v-5H1zM1 19h22v4H1z",
    float: `${oval(12, 8, 7)}M4 20h16v3H4z`,
    weak: "M3 3h9L8 10l5 4l-4 8H3zM16 3h5v19h-8l4-9l-5-4z",
    tele: `${oval(12, 12, 11)}M5 12a7 7 0 0 1 14 0a7 7 0 0 1-14 0z${oval(12, 12, 3.5)}`,
    swap: "M2 5h12V1l8 6l-8 6V9H2zM22 15H10v-4l-8 6l8 6v-4h12z",
    up: "M12 1l10 11h-6v10H8V12H2z",
    down: "M12 23l10-11h-6V2H8v10H2z",
    left: "M1 12L12 2v6h10v8H12v6z",
    right: "M23 12L12 2v6H2v8h10v6z",
    fall: "M9 1h6v8h6l-9 9l-9-9h6zM2 20h20v3H2z",
    more: "M9 2h6v7h7v6h-7v7H9v-7H2V9h7z",
    safe: "M3 4l9-3l9 3v8q0 7-9 11q-9-4-9-11z",
    still: "M4 3h6v19H4zM14 3h6v19h-6z",
    sleep: "M11 2a10 10 0 1 0 11 12A8 8 0 0 1 11 2z",
    bonus: radial(4, 12, 4.5),
    word: LETTER_T,
    text: LETTER_T,
    empty: "M2 2h20v20H2zM5 5v14h14V5z",
    all: scatter("h9v9h-9z", "2 2,13 2,2 13,13 13"),
    group: oval(12, 6, 5) + oval(6, 17, 5) + oval(18, 17, 5),
  }),
);
