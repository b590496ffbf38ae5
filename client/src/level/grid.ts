// Looking into a level, and the geometry of its cells.

import type { GameInfo, Level, Pos, Tile, TileInfo } from "../generated";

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

export const cellsOf = ({ rows }: Pick<Level, "rows">): Cell[] =>
  rows.flatMap((row, y) => [...row].map((tile, x) => ({ at: { x, y }, tile })));

export const sizeOf = ({ rows }: Level): Size => ({
  width: rows[0]?.length ?? 0,
  height: rows.length,
});

/** The tile of a cell, or nothing off the grid. */
export const tileAt = ({ rows }: Level, { x, y }: Pos): Tile | undefined => rows[y]?.[x];

export const cellKey = ({ x, y }: Pos) => `${x},${y}`;

export const sameLevel = (a: Level, b: Level) =>
  a.game === b.game &&
  a.rows.length === b.rows.length &&
  a.rows.every((row, y) => row === b.rows[y]);

export const clamp = (n: number, low: number, high: number) => Math.min(Math.max(n, low), high);

export const isWord = ({ look }: TileInfo) =>
  look === "noun" || look === "verb" || look === "property";

export const tileInfo = (game: GameInfo, tile: Tile): TileInfo | undefined =>
  game.tiles.find((info) => info.tile === tile);

/** Words go in capitals, which tells a noun from its object. */
export const tileName = (info: TileInfo) => (isWord(info) ? info.name.toUpperCase() : info.name);

export function nameOf(game: GameInfo, tile: Tile): string {
  const info = tileInfo(game, tile);
  return info ? tileName(info) : tile;
}
