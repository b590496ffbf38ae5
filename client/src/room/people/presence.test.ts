// Another peer's awareness is not to be trusted.

import { expect, test } from "vitest";
import { packSelection, readPresence, selectedCells } from "./presence";

const cursorOf = (state: unknown) => readPresence(state)?.[1].cursor;

test("a cursor is read, and one far from any grid is brought near", () => {
  expect(cursorOf({ peer: 7, cursor: { x: 1.5, y: 2 } })).toEqual({ x: 1.5, y: 2 });
  expect(cursorOf({ peer: 7, cursor: { x: 1e99, y: -1e99 } })).toEqual({ x: 256, y: -256 });
});

test.each([
  null,
  "cursor",
  { user: { name: "A plain Yjs client" } },
  { peer: 7, cursor: null },
  { peer: "7", cursor: { x: 1, y: 1 } },
  { peer: 7, cursor: { x: "1px; color: red", y: 1 } },
])("the state %j has no cursor", (state) => {
  expect(cursorOf(state)).toBeUndefined();
});

test("a selection of any shape comes through, and a vast one is cut to a grid's size", () => {
  const through = (selection: unknown) => {
    const read = readPresence({ peer: 1, selection })?.[1].selection;
    return read ? selectedCells(read) : [];
  };
  const cells = [
    { x: 2, y: 1 },
    { x: 1, y: 2 },
  ];
  expect(through(packSelection(cells))).toEqual(cells);
  expect(through({ x: 0, y: 0, width: 1e9, height: 1e9 })).toHaveLength(64 * 64);
});
