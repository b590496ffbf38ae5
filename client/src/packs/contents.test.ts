// Edits that wait for the server stay right while other people change the pack.

import { expect, test } from "vitest";
import { afterFor, type Edit, EMPTY, inverse, withEdit } from "./contents";

const pack = (order: string) => ({ ...EMPTY, order: [...order] });
const edited = (order: string, edit: Edit) => withEdit(pack(order), edit).order.join("");

test.each<[Edit, string]>([
  [{ is: "move", level: "a", after: "c" }, "bcad"],
  [{ is: "move", level: "d", after: "" }, "dabc"],
  [{ is: "remove", level: "b" }, "acd"],
  [{ is: "order", order: [..."dcba"] }, "dcba"],
])("%o gives %s, once or twice, and can be undone", (edit, order) => {
  expect(edited("abcd", edit)).toBe(order);
  expect(edited(order, edit)).toBe(order);
  expect(edited(order, inverse(pack("abcd"), edit))).toBe("abcd");
});

test("a move does not bring back a level that someone else removed", () => {
  expect(edited("bc", { is: "move", level: "a", after: "b" })).toBe("bc");
});

test("a new order leaves levels that were added meanwhile in their places", () => {
  expect(edited("axbc", { is: "order", order: [..."cgba"] })).toBe("cxba");
});

test("a place beyond either end means that end", () => {
  expect([-1, 0, 1, 9].map((place) => afterFor([..."abc"], "a", place))).toEqual([
    "",
    "",
    "b",
    "c",
  ]);
});
