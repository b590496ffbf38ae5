// Another peer's awareness is not to be trusted.

import { expect, test } from "vitest";
import { readCursor } from "./presence";

test("a cursor is read with its peer", () => {
  expect(readCursor({ peer: 7, cursor: { x: 1.5, y: 2 } })).toEqual([7, { x: 1.5, y: 2 }]);
});

test("a cursor far from any grid is brought near", () => {
  expect(readCursor({ peer: 7, cursor: { x: 1e99, y: -1e99 } })?.[1]).toEqual({ x: 256, y: -256 });
});

test.each([
  null,
  "cursor",
  { user: { name: "A plain Yjs client" } },
  { peer: 7, cursor: null },
  { peer: "7", cursor: { x: 1, y: 1 } },
  { peer: 7, cursor: { x: "1px; color: red", y: 1 } },
])("the state %j has no cursor", (state) => {
  expect(readCursor(state)).toBeUndefined();
});
