// How rows split into tiles, and how a tile spells the pieces of its cell. No other file knows.
//
// In a game without stacks a tile is one character, and one piece. With stacks it is such as
// `tile+baba:u`, bottom first, and a row has spaces between its tiles. The server has the same rules.

import type { Action, GameInfo, Tile, TileInfo, TileLook } from "../generated";

export const MAX_TILE_BYTES = 63;

export type Facing = Exclude<Action, "s">;

export interface Piece {
  /** The piece alone, with no facing. */
  tile: Tile;
  facing: Facing;
}

/** Such a game's pieces also have facings, and names that no list holds. */
export const hasStacks = (game: GameInfo) => game.stack_limit > 1;

export const splitRow = (game: GameInfo, row: string): Tile[] =>
  hasStacks(game) ? (row.match(/\S+/g) ?? []) : [...row];

export const joinRow = (game: GameInfo, tiles: Tile[]) => tiles.join(hasStacks(game) ? " " : "");

/** Bottom first. The tile must be one that `readTile` could return. */
export function piecesOf(game: GameInfo, tile: Tile): Piece[] {
  if (tile === game.empty) return [];
  if (!hasStacks(game)) return [{ tile, facing: "r" }];
  return tile.split("+").map((piece) => {
    const [tile = "", facing = "r"] = piece.split(":");
    return { tile, facing: facing as Facing };
  });
}

export const spell = (game: GameInfo, pieces: Piece[]): Tile =>
  pieces.map(({ tile, facing }) => (facing === "r" ? tile : `${tile}:${facing}`)).join("+") ||
  game.empty;

/** Why one cell cannot hold these pieces, if it cannot. */
export function overflow(game: GameInfo, pieces: Piece[]): string | undefined {
  if (pieces.length > game.stack_limit) return `A cell holds at most ${game.stack_limit} pieces.`;
  const bytes = spell(game, pieces).length;
  if (bytes <= MAX_TILE_BYTES) return undefined;
  return `The names in a cell can take at most ${MAX_TILE_BYTES} bytes, and these take ${bytes}.`;
}

const CLOCKWISE = { r: "d", d: "l", l: "u", u: "r" } as const;

export const turned = (piece: Piece): Piece => ({ ...piece, facing: CLOCKWISE[piece.facing] });

const LOOKS = new Map<string, TileLook>([
  ["noun", "noun"],
  ["verb", "verb"],
  ["property", "property"],
  ["prefix", "prefix"],
  ["condition", "condition"],
  ["letter", "letter"],
  ["not", "joiner"],
  ["and", "joiner"],
]);

const lists = new WeakMap<GameInfo, Map<Tile, TileInfo>>();

function listed(game: GameInfo, tile: Tile): TileInfo | undefined {
  const list = lists.get(game) ?? new Map(game.tiles.map((info) => [info.tile, info]));
  lists.set(game, list);
  return list.get(tile);
}

/** Nothing, if the escapes are not UTF-8. */
function nameIn(spelling: string): string | undefined {
  try {
    return decodeURIComponent(spelling.toLowerCase());
  } catch {
    return undefined;
  }
}

const letters = (spelling: string) => spelling.replace(/%../g, "");

/** What a piece is. One that the game does not list is an invention of the level's. */
export function pieceInfo(game: GameInfo, tile: Tile): TileInfo {
  const known = listed(game, tile);
  if (known) return known;
  const [spelling = "", kind] = tile.split("/");
  const look = LOOKS.get(kind ?? "") ?? (/[A-Z]/.test(letters(spelling)) ? "noun" : "object");
  return {
    tile,
    name: nameIn(spelling) ?? spelling,
    look,
    unknown: look !== "noun" && look !== "object",
  };
}

/** The object of a name, as the game has it. */
export function objectTile(name: string): Tile {
  const spelled = [...new TextEncoder().encode(name)].map((byte) => {
    const character = String.fromCharCode(byte);
    if (/[a-z\d_()-]/.test(character)) return character;
    return `%${byte.toString(16).padStart(2, "0").toUpperCase()}`;
  });
  return spelled.join("");
}

/** The word of a name. Without a `kind` it is of the standard one, or else a noun. */
export function wordTile(game: GameInfo, name: string, kind?: string): Tile {
  const spelling = objectTile(name).toUpperCase();
  const hasLetter = /[A-Z]/.test(letters(spelling));
  const look = (listed(game, spelling) ?? listed(game, `${spelling}/letter`))?.look ?? "noun";
  const standard = look === "joiner" ? name : look;
  return hasLetter && (kind ?? standard) === standard
    ? spelling
    : `${spelling}/${kind ?? standard}`;
}

const PIECE = /^((?:[\w()-]|%[\da-fA-F]{2})+)(?:\/([a-z]+))?(?::([udlr]))?$/;

function readPiece(game: GameInfo, text: string): Piece | undefined {
  const [, spelling = "", kind, facing = "r"] = text.match(PIECE) ?? [];
  const name = nameIn(spelling);
  if (!name || /\p{Cc}/u.test(name) || (kind && !LOOKS.has(kind))) return undefined;
  const isUpper = /[A-Z]/.test(letters(spelling));
  if (isUpper && /[a-z]/.test(letters(spelling))) return undefined;
  const isWord = isUpper || kind !== undefined;
  return { tile: isWord ? wordTile(game, name, kind) : objectTile(name), facing: facing as Facing };
}

/** Checks a spelling, and returns its canonical form. */
export function readTile(game: GameInfo, text: unknown): Tile | undefined {
  if (typeof text !== "string" || text.length > MAX_TILE_BYTES) return undefined;
  if (listed(game, text)) return text;
  if (!hasStacks(game)) return undefined;
  const pieces = text.split("+").map((piece) => readPiece(game, piece));
  if (!pieces.every((piece) => piece !== undefined) || overflow(game, pieces)) return undefined;
  return spell(game, pieces);
}
