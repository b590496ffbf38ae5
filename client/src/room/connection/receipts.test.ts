// "Saved" is said only of what a receipt has covered.

import { expect, test } from "vitest";
import { Receipts } from "./receipts";

function online() {
  const asked: string[] = [];
  const receipts = new Receipts((token) => asked.push(token));
  const answer = () => receipts.echoed(asked.shift() ?? "none was asked for");
  receipts.resume();
  return { receipts, asked, answer };
}

test("a page is not saved until its first receipt is back", () => {
  const { receipts, answer } = online();
  expect(receipts.saved.value).toBe(false);
  answer();
  expect(receipts.saved.value).toBe(true);
});

test("a receipt does not inset what was written while it was out", async () => {
  const { receipts, asked, answer } = online();
  receipts.wrote();
  receipts.wrote();
  await Promise.resolve();
  expect(asked).toHaveLength(1);
  answer();
  expect(receipts.saved.value).toBe(false);
  answer();
  expect(receipts.saved.value).toBe(true);
});

test("a receipt that was lost with its connection is asked for again", async () => {
  const { receipts, asked, answer } = online();
  receipts.pause();
  asked.length = 0;
  receipts.wrote();
  await Promise.resolve();
  expect(asked).toEqual([]);
  receipts.resume();
  answer();
  expect(receipts.saved.value).toBe(true);
});
