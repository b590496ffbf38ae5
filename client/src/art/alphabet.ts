// A stroked alphabet that is fitted to the pixel grid, so that words stay sharp when small.

import type { Pen } from "./shapes";

const GLYPH_WIDTH = 4;
const GLYPH_HEIGHT = 8;

const RING = "M0 2Q0 0 2 0T4 2V6Q4 8 2 8T0 6z";
const BOWL = "M0 8V0H1.8Q4 0 4 1.8V2.4Q4 4 1.8 4H0";

const GLYPHS: Partial<Record<string, string>> = {
  A: "M0 8V2Q0 0 2 0T4 2V8M0 4H4",
  B: "M0 4H1.6Q3.8 4 3.8 2.2V1.8Q3.8 0 1.6 0H0V8H1.8Q4 8 4 6.2V5.8Q4 4 1.6 4",
  C: "M4 1.6Q4 0 2 0T0 2V6Q0 8 2 8T4 6.4",
  D: "M0 0V8H1.2Q4 8 4 5.4V2.6Q4 0 1.2 0z",
  E: "M4 0H0V8H4M0 4H3.2",
  F: "M4 0H0V8M0 4H3.2",
  G: "M4 1.4Q4 0 2 0T0 2V6Q0 8 2 8T4 6.4V4H2.6",
  H: "M0 0V8M4 0V8M0 4H4",
  I: "M0 0V8",
  J: "M4 0V6Q4 8 2 8T0 6.2",
  K: "M0 0V8M4 0L1 4L4 8M0 4H1",
  L: "M0 0V8H4",
  M: "M0 8V0L2 5L4 0V8",
  N: "M0 8V0L4 8V0",
  O: RING,
  P: BOWL,
  Q: `${RING}M2.4 6L4.4 8.6`,
  R: `${BOWL}M1.8 4L4 8`,
  S: "M4 1.3Q3.8 0 2 0Q0 0 0 1.9Q0 3.3 2 4T4 6.1Q4 8 2 8Q.2 8 0 6.7",
  T: "M0 0H4M2 0V8",
  U: "M0 0V6Q0 8 2 8T4 6V0",
  V: "M0 0L2 8L4 0",
  W: "M0 0L.8 8L2 2.4L3.2 8L4 0",
  X: "M0 0L4 8M4 0L0 8",
  Y: "M0 0L2 4.4L4 0M2 4.4V8",
  Z: "M0 0H4L0 8H4",
  0: RING,
  1: "M0 1.8L2 0V8M0 8H4",
  2: "M0 1.8Q0 0 2 0T4 2Q4 3.4 2 5T0 8H4",
  3: "M0 0H4L1.6 3.2Q4 3.2 4 5.6T2 8Q.2 8 0 6.7",
  4: "M1.6 0L0 6H4M4 2.6V8",
  5: "M4 0H0V3.4H1.8Q4 3.4 4 5.6T2 8Q.2 8 0 6.7",
  6: "M3.2 0Q0 0 0 4V6Q0 8 2 8T4 5.7T2 3.4H0",
  7: "M0 0H4L1.2 8",
  8: "M2 4Q0 3.4 0 1.9T2 0T4 1.9T2 4T0 6.1T2 8T4 6.1T2 4",
  9: "M.8 8Q4 8 4 4V2Q4 0 2 0T0 2.3T2 4.6H4",
  "?": "M0 1.5Q0 0 2 0T4 1.8Q4 3 2 4V5M2 7.9V8",
  "-": "M0 4H4",
  ".": "M0 7.9V8",
  " ": "",
};

/** Against 1 for any other letter. */
const WIDTHS: Partial<Record<string, number>> = {
  I: 0,
  0: 0.75,
  ".": 0,
  " ": 0,
  E: 0.82,
  F: 0.82,
  L: 0.8,
  M: 1.4,
  W: 1.7,
};

/** Where a line of text goes, in pixels. */
export interface Line {
  centreX: number;
  centreY: number;
  /** The text is condensed to fit. */
  maxWidth: number;
  height: number;
  /** The thickness of a stroke. */
  weight: number;
}

/** Writes `text` in capitals. */
export function write(pen: Pen, text: string, colour: string, line: Line): void {
  const letters = Array.from(text.toUpperCase());
  if (letters.some((letter) => GLYPHS[letter] === undefined)) {
    writeInSystemFont(pen, letters.join(""), colour, line);
    return;
  }
  // A long word gets thinner strokes, or its letters would fill in.
  const wanted = Math.max(1, Math.min(line.weight, line.maxWidth / (letters.length * 3.4)));
  const weight = wanted < 1.75 ? wanted : Math.round(wanted - 0.2);
  const stem = Math.max(1, Math.floor(weight));
  const gap = Math.max(1, Math.round(weight * 0.65));
  // An even height puts crossbars on the grid too.
  const height = 2 * Math.round((line.height - stem) / 2);

  const strokesAndGaps = letters.length * (stem + gap) - gap;
  const spans = letterSpans(letters, line.maxWidth - strokesAndGaps, height * 0.58);
  let x = Math.round(line.centreX - (sum(spans) + strokesAndGaps) / 2) + stem / 2;
  const y = Math.round(line.centreY - (height + stem) / 2) + stem / 2;

  // Scaling the paths and not the pen keeps the strokes of a condensed letter even.
  const strokes = new Path2D();
  letters.forEach((letter, i) => {
    const span = spans[i] ?? 0;
    const place = { a: span / GLYPH_WIDTH || 1, d: height / GLYPH_HEIGHT, e: x, f: y };
    strokes.addPath(new Path2D(GLYPHS[letter]), place);
    x += span + stem + gap;
  });
  pen.strokeStyle = colour;
  pen.lineWidth = weight;
  pen.stroke(strokes);
}

function writeInSystemFont(pen: Pen, text: string, colour: string, line: Line): void {
  pen.font = `600 ${line.height * 1.2}px system-ui`;
  pen.textAlign = "center";
  pen.fillStyle = colour;
  pen.fillText(text, line.centreX, line.centreY + line.height * 0.44, line.maxWidth);
}

/** Each letter's width from stem to stem: whole pixels where there is room for that. */
function letterSpans(letters: string[], room: number, widest: number): number[] {
  const widths = letters.map((letter) => WIDTHS[letter] ?? 1);
  for (let unit = widest; unit >= 2; unit -= 0.1) {
    const spans = widths.map((width) => Math.round(width * unit));
    if (sum(spans) <= room) return spans;
  }
  const unit = Math.min(widest, Math.max(0.5, room / sum(widths)));
  return widths.map((width) => width * unit);
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
