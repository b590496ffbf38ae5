// Pictures as lists of SVG paths on a small square, and how to paint them.

import { INK } from "./colours";

export type Pen = CanvasRenderingContext2D;

/** The side of the square that every picture is drawn on. */
export const UNITS = 24;

export interface Shape {
  path: string;
  fill?: string;
  stroke?: string;
  /** Of the stroke, in units. */
  width?: number;
}

/** A patch of colour with an outline in ink. */
export function inked(path: string, fill: string, width = 1): Shape {
  return { path, fill, stroke: INK, width };
}

/** A patch of colour with no outline. */
export function flat(path: string, fill: string): Shape {
  return { path, fill };
}

export function line(path: string, stroke: string, width = 1): Shape {
  return { path, stroke, width };
}

/** A star or a gear in the middle of the square, whose corners take the `radii` in turn. */
export function radial(repeats: number, ...radii: number[]): string {
  const count = repeats * radii.length;
  const corners = Array.from({ length: count }, (_, i) => {
    const [angle, radius] = [(2 * Math.PI * i) / count, radii[i % radii.length] ?? 0];
    return [12 + radius * Math.sin(angle), 12 - radius * Math.cos(angle)];
  });
  return `M${corners.join(" ")}z`;
}

/** One relative path, drawn from each of some starting points such as `"3 4,12 9"`. */
export function scatter(path: string, starts: string): string {
  return starts
    .split(",")
    .map((start) => `M${start}${path}`)
    .join("");
}

export function oval(x: number, y: number, rx: number, ry = rx): string {
  const arc = ["a", rx, ry, 0, 1, 0];
  return ["M", x - rx, y, ...arc, 2 * rx, 0, ...arc, -2 * rx, 0, "z"].join(" ");
}

export function box(x: number, y: number, width: number, height: number, radius: number): string {
  const [right, bottom] = [x + width, y + height];
  const arc = ["A", radius, radius, 0, 0, 1];
  return [
    ["M", x + radius, y],
    ["H", right - radius, ...arc, right, y + radius],
    ["V", bottom - radius, ...arc, right - radius, bottom],
    ["H", x + radius, ...arc, x, bottom - radius],
    ["V", y + radius, ...arc, x + radius, y, "z"],
  ]
    .flat()
    .join(" ");
}

/** Paints a picture, back to front, `side` pixels square with its top left corner at `x`, `y`. */
export function paint(pen: Pen, picture: readonly Shape[], side: number, x = 0, y = 0): void {
  pen.save();
  pen.translate(x, y);
  pen.scale(side / UNITS, side / UNITS);
  for (const { path, fill, stroke, width = 1 } of picture) {
    const outline = new Path2D(path);
    if (fill) {
      pen.fillStyle = fill;
      pen.fill(outline);
    }
    if (stroke) {
      pen.strokeStyle = stroke;
      pen.lineWidth = width;
      pen.stroke(outline);
    }
  }
  pen.restore();
}
