// Which pictures show their facing, and the tokens of names without a picture.

import { expect, test } from "vitest";
import { showsFacing } from "./pictures";
import { initials, tokenOf } from "./tokens";

test("creatures, pointers and their variants show their facing, and nothing else does", () => {
  const shown = ["baba", "ghost", "belt", "rocket", "fofo (blue)"];
  const hidden = ["rock", "water", "cart (no baba)", "gizmo", "constructor"];
  expect([...shown, ...hidden].filter(showsFacing)).toEqual(shown);
});

test("names that differ in their last letter mostly get different tokens", () => {
  const tokens = Array.from("abcdefghijklmnopqrstuvwxyz", (end) => tokenOf(`gizmo${end}`));
  expect(new Set(tokens.map((token) => JSON.stringify(token))).size).toBeGreaterThanOrEqual(20);
});

test("a token has the initials of two words, or the first two letters of one", () => {
  expect(["gizmo", "tin (old)", "x"].map((name) => initials(name).join(""))).toEqual([
    "gi",
    "to",
    "x",
  ]);
});
