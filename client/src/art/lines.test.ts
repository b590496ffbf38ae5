// Where the names on word tiles break.

import { expect, test } from "vitest";
import { breakLines } from "./lines";

test.each([
  ["defeat", ["defeat"]],
  ["flower", ["flo", "wer"]],
  ["pumpkin", ["pump", "kin"]],
  ["nudgedown", ["nudge", "down"]],
  ["fofo (blue)", ["fofo", "blue"]],
  ["cart (no baba)", ["cart", "no", "baba"]],
  ["()", ["()"]],
])("%s breaks between its words, or else evenly", (name, lines) => {
  expect(breakLines(name)).toEqual(lines);
});

test("a name too long for three lines is cut short, and shows it", () => {
  expect(breakLines("abcdefghijklmnopqrstuvwx")).toEqual(["abcdef", "ghijkl", "mnopq.."]);
});
