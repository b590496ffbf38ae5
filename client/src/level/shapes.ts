// The cells that shapes cover.

import type { GameInfo, Pos, Tile } from "../generated";
import { type Cell, cellKey, type Size } from "./grid";
import { joinRow } from "./stack";

export interface Box extends Pos, Size {}

/** Every cell from one to another, each touching the one before. */
export function line(from: Pos, to: Pos): Pos[] {
  const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y));
  return Array.from({ length: steps + 1 }, (_, step) => {
    const part = step / Math.max(steps, 1);
    return {
      x: from.x + Math.round((to.x - from.x) * part),
      y: from.y + Math.round((to.y - from.y) * part),
    };
  });
}

/** The smallest box around one or more cells. */
export function bounds(cells: Pos[]): Box {
  const [xs, ys] = [cells.map(({ x }) => x), cells.map(({ y }) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x + 1, height: Math.max(...ys) - y + 1 };
}

export const cellsIn = ({ x, y, width, height }: Box): Pos[] =>
  Array.from({ length: width * height }, (_, index) => ({
    x: x + (index % width),
    y: y + Math.floor(index / width),
  }));

export const block = (corner: Pos, other: Pos) => cellsIn(bounds([corner, other]));

export const frame = (a: Pos, b: Pos) =>
  block(a, b).filter(({ x, y }) => x === a.x || x === b.x || y === a.y || y === b.y);

const neighbours = ({ x, y }: Pos): Pos[] => [
  { x: x - 1, y },
  { x: x + 1, y },
  { x, y: y - 1 },
  { x, y: y + 1 },
];

/** The cells that are joined to one, across or down, and pass a test that only finitely many do. */
export function flood(from: Pos, belongs: (at: Pos) => boolean): Pos[] {
  const found = new Map(belongs(from) ? [[cellKey(from), from]] : []);
  for (const at of found.values()) {
    for (const next of neighbours(at).filter(belongs)) found.set(cellKey(next), next);
  }
  return [...found.values()];
}

/** The cells on a path, once it is closed, and those that it goes around. */
export function enclosed(path: Pos[]): Pos[] {
  const edge = new Set(
    path.flatMap((at, step) => line(at, path[step + 1] ?? path[0] ?? at)).map(cellKey),
  );
  const box = bounds(path);
  const isNear = ({ x, y }: Pos) =>
    x >= box.x - 1 && y >= box.y - 1 && x <= box.x + box.width && y <= box.y + box.height;
  const corner = { x: box.x - 1, y: box.y - 1 };
  const outside = new Set(flood(corner, (at) => isNear(at) && !edge.has(cellKey(at))).map(cellKey));
  return cellsIn(box).filter((at) => !outside.has(cellKey(at)));
}

export const offset = (at: Pos, by: Pos): Pos => ({ x: at.x + by.x, y: at.y + by.y });

export const shifted = (cells: Cell[], by: Pos): Cell[] =>
  cells.map(({ at, tile }) => ({ at: offset(at, by), tile }));

/** Some cells as the rows of a level. */
export function toRows(game: GameInfo, cells: Cell[]): string[] {
  const box = bounds(cells.map(({ at }) => at));
  const rows = Array.from({ length: box.height }, () => Array<Tile>(box.width).fill(game.empty));
  for (const { at, tile } of cells) rows[at.y - box.y]?.splice(at.x - box.x, 1, tile);
  return rows.map((row) => joinRow(game, row));
}
