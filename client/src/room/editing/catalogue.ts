// Finding pieces by kind, by name and in a typed sentence, in a game that has too many to show.

import type { GameInfo, Level, Tile, TileInfo, TileLook } from "../../generated";
import { gridOf } from "../../level/grid";
import { objectTile, pieceInfo, piecesOf, wordTile } from "../../level/stack";

/** In the order in which they are shown. */
export const KINDS: Record<string, TileLook[]> = {
  Objects: ["object"],
  Nouns: ["noun"],
  Verbs: ["verb", "joiner"],
  Properties: ["property"],
  Conditions: ["condition", "prefix"],
  Letters: ["letter"],
};

const LOOKS = Object.values(KINDS).flat();

/** By kind and then by name, with unknown words last of their kind. */
export const sorted = (pieces: TileInfo[]) =>
  pieces.toSorted(
    (a, b) =>
      LOOKS.indexOf(a.look) - LOOKS.indexOf(b.look) ||
      Number(a.unknown ?? false) - Number(b.unknown ?? false) ||
      a.name.localeCompare(b.name),
  );

/** Each piece that a level has, once. */
export function piecesIn(game: GameInfo, level: Level): Set<Tile> {
  const tiles = [...new Set(gridOf(level).flat())];
  return new Set(tiles.flatMap((tile) => piecesOf(game, tile).map((piece) => piece.tile)));
}

/** The object and the word of a name, since whoever has one soon wants the other. */
export function withPartner(game: GameInfo, tile: Tile): Tile[] {
  const { name, look } = pieceInfo(game, tile);
  return look === "object" ? [tile, wordTile(game, name, "noun")] : [tile];
}

/** The game's files call the word ROCK `text_rock`, and so do many designers. */
export const typedName = (text: string) =>
  text
    .replace(/\p{Cc}/gu, " ")
    .trim()
    .toLowerCase()
    .replace(/^text_(?=.)/, "");

/** The pieces whose name holds `name`: the very name first, then those that begin with it. */
export function search(pieces: TileInfo[], name: string): TileInfo[] {
  const rank = (piece: TileInfo) => (piece.name === name ? 0 : piece.name.startsWith(name) ? 1 : 2);
  const found = pieces.filter((piece) => piece.name.toLowerCase().includes(name));
  return sorted(found).sort((a, b) => rank(a) - rank(b));
}

/** The object and the noun of a name, unless it is a standard name or `pieces` has them. */
export function invented(game: GameInfo, pieces: TileInfo[], name: string): TileInfo[] {
  if (!name || game.tiles.some((piece) => piece.name === name)) return [];
  return withPartner(game, objectTile(name))
    .filter((tile) => !pieces.some((piece) => piece.tile === tile))
    .map((tile) => pieceInfo(game, tile));
}

/** A word is of the kind that it has among a level's `own` pieces, and else of the standard one. */
export function sentenceOf(game: GameInfo, own: Set<Tile>, text: string): Tile[] {
  const words = [...own]
    .map((tile) => pieceInfo(game, tile))
    .filter(({ look }) => look !== "object");
  return (text.match(/\S+/g) ?? []).map(typedName).map((name) => {
    const standard = wordTile(game, name);
    return own.has(standard)
      ? standard
      : (words.find((word) => word.name === name)?.tile ?? standard);
  });
}
