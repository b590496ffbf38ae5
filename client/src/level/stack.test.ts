// The spelling of tiles and rows.

import { expect, test } from "vitest";
import { GAME, STACKED } from "../room/editing/testing";
import { nameOf, sizeOf } from "./grid";
import { objectTile, pieceInfo, piecesOf, readTile, spell, wordTile } from "./stack";

test("a row is a character a cell, or with stacks a word a cell", () => {
  expect(sizeOf({ game: GAME.id, rows: ["brb"] }).width).toBe(3);
  expect(sizeOf({ game: STACKED.id, rows: ["baba"] }).width).toBe(1);
  expect(sizeOf({ game: STACKED.id, rows: [". tile+baba:u IS"] }).width).toBe(3);
});

test("a tile spells its pieces from the bottom up, and is named from the top down", () => {
  const pieces = piecesOf(STACKED, "tile+baba:u");
  expect(pieces).toEqual([
    { tile: "tile", facing: "r" },
    { tile: "baba", facing: "u" },
  ]);
  expect(spell(STACKED, pieces)).toBe("tile+baba:u");
  expect(nameOf(STACKED, "tile+baba:u")).toBe("baba facing up on tile");
  expect(nameOf(STACKED, ".")).toBe("empty");
});

test.each([
  ["baba:r", "baba"],
  ["ROCK/noun:l", "ROCK:l"],
  ["%62at+you/noun", "bat+YOU/noun"],
  ["NOT/not", "NOT"],
  ["NOT/and", "NOT/and"],
  ["YOU/noun", "YOU/noun"],
  ["2/letter", "2/letter"],
  ["cart%20(no%20baba)+%41b", "cart%20(no%20baba)+%41b"],
])("%s is read as %s", (written, read) => {
  expect(readTile(STACKED, written)).toBe(read);
});

test.each([
  "",
  "a+b+c+d",
  "baba+",
  "baba+.",
  "Baba",
  "baba:x",
  "A/b",
  "a b",
  "%4",
  "%FF",
  "%0A",
  "x".repeat(64),
])("%o is no tile", (written) => expect(readTile(STACKED, written)).toBeUndefined());

test("a game without stacks has only the tiles that it lists", () => {
  expect(["b", "b+r", "x"].map((text) => readTile(GAME, text))).toEqual([
    "b",
    undefined,
    undefined,
  ]);
});

test.each(["teapot", "tea pot", "Tea+Pot:u/2", "çay", "42"])("the name %o survives", (name) => {
  for (const [tile, look] of [
    [objectTile(name), "object"],
    [wordTile(STACKED, name), "noun"],
  ] as const) {
    expect(readTile(STACKED, tile)).toBe(tile);
    expect(pieceInfo(STACKED, tile)).toMatchObject({ name, look, unknown: false });
  }
});

test("a word that is not listed is unknown unless it is a noun", () => {
  expect(pieceInfo(STACKED, "GLOW/property")).toMatchObject({ look: "property", unknown: true });
});
