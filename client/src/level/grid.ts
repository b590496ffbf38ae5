// Looking into a level, and the geometry of its cells.

import { gameOf } from "../games";
import type { Change, GameInfo, Level, Pos, Tile, TileInfo } from "../generated";
import { joinRow, type Piece, pieceInfo, piecesOf, splitRow } from "./stack";

export const MAX_SIDE = 64;

export interface Size {
  width: number;
  height: number;
}

/** A tile in its place. */
export interface Cell {
  at: Pos;
  tile: Tile;
}

export const sameSize = (a: Size, b: Size) => a.width === b.width && a.height === b.height;

export const covering = (a: Size, b: Size): Size => ({
  width: Math.max(a.width, b.width),
  height: Math.max(a.height, b.height),
});

export const sameCell = (a: Pos, b: Pos) => a.x === b.x && a.y === b.y;

const grids = new WeakMap<Level, Tile[][]>();

/** A level's tiles, by row and then column. */
export function gridOf(level: Level): Tile[][] {
  let grid = grids.get(level);
  if (!grid) {
    grid = level.rows.map((row) => splitRow(gameOf(level.game), row));
    grids.set(level, grid);
  }
  return grid;
}

export const cellsOf = (level: Level): Cell[] =>
  gridOf(level).flatMap((row, y) => row.map((tile, x) => ({ at: { x, y }, tile })));

export const sizeOf = (level: Level): Size => ({
  width: gridOf(level)[0]?.length ?? 0,
  height: level.rows.length,
});

/** The tile of a cell, or nothing off the grid. */
export const tileAt = (level: Level, { x, y }: Pos): Tile | undefined => gridOf(level)[y]?.[x];

/** The level as it would be after some changes. Those off the grid are left out. */
export function withChanges(level: Level, changes: Change[]): Level {
  const changed = new Map(changes.map(({ at, after }) => [cellKey(at), after]));
  const rows = gridOf(level).map((row, y) =>
    joinRow(
      gameOf(level.game),
      row.map((tile, x) => changed.get(cellKey({ x, y })) ?? tile),
    ),
  );
  return { game: level.game, rows };
}

export const isBlank = (level: Level) =>
  gridOf(level).every((row) => row.every((tile) => tile === gameOf(level.game).empty));

/** The cell that a point, in fractional cells, is in. */
export const cellAt = ({ x, y }: Pos): Pos => ({ x: Math.floor(x), y: Math.floor(y) });

export const cellKey = ({ x, y }: Pos) => `${x},${y}`;

export const sameLevel = (a: Level, b: Level) =>
  a.game === b.game &&
  a.rows.length === b.rows.length &&
  a.rows.every((row, y) => row === b.rows[y]);

export const clamp = (n: number, low: number, high: number) => Math.min(Math.max(n, low), high);

export const isWord = ({ look }: TileInfo) => !["empty", "terrain", "object"].includes(look);

/** Words go in capitals, which tells a noun from its object. */
export const tileName = (info: TileInfo) => (isWord(info) ? info.name.toUpperCase() : info.name);

export const FACINGS = { u: "up", d: "down", l: "left", r: "right" };

/** All that a cell holds, top first: "baba facing up on tile". */
export function nameOf(game: GameInfo, tile: Tile): string {
  const named = ({ tile, facing }: Piece) =>
    tileName(pieceInfo(game, tile)) + (facing === "r" ? "" : ` facing ${FACINGS[facing]}`);
  return piecesOf(game, tile).map(named).reverse().join(" on ") || pieceInfo(game, tile).name;
}
