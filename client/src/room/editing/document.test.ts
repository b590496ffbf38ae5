// Every document is a level, and the same one that the server reads.

import { expect, test } from "vitest";
import { sizeOf } from "../../level/grid";
import { Replica } from "./testing";

test("an empty document is a blank level of the game's default size", () => {
  expect(new Replica().rows).toEqual(["...", "...", "..."]);
});

test.each([
  [5, 5],
  [5.9, 5],
  [5n, 5],
  [0, 1],
  [-7, 1],
  [1e300, 64],
  [Number.NaN, 3],
  [Number.POSITIVE_INFINITY, 3],
  ["5", 3],
  [true, 3],
  [null, 3],
])("a width of %o is read as %i", (written, read) => {
  const { doc, document } = new Replica();
  doc.getMap("meta").set("width", written);
  expect(sizeOf(document.level.value).width).toBe(read);
});

test.each(["?", "rr", "", 1, null, true])("a cell that holds %o is empty", (value) => {
  const replica = new Replica("rw");
  replica.doc.getMap("cells").set("0,0", value);
  expect(replica.rows).toEqual([".w"]);
});

test.each(["00,0", "+0,0", "0, 0", "-0,0", "0,0,0", "0"])("the key %o names no cell", (key) => {
  const replica = new Replica("..");
  replica.doc.getMap("cells").set(key, "r");
  expect(replica.rows).toEqual([".."]);
});

test("a title that is not text is no title", () => {
  const { doc, document } = new Replica();
  document.rename("Rockfall");
  expect(document.title.value).toBe("Rockfall");
  doc.getMap("meta").set("title", 7);
  expect(document.title.value).toBe("");
});

test("shrinking hides cells and growing brings them back", () => {
  const replica = new Replica("brw");
  replica.document.resize({ width: 1, height: 1 });
  expect(replica.rows).toEqual(["b"]);
  replica.document.resize({ width: 4, height: 1 });
  expect(replica.rows).toEqual(["brw."]);
});

test("the level keeps its identity through changes that leave it the same", () => {
  const { document } = new Replica("br");
  const before = document.level.value;
  document.rename("Another title");
  expect(document.level.value).toBe(before);
});

test("a peer who may not edit writes nothing to their copy", () => {
  const replica = new Replica("br");
  replica.writable = false;
  replica.document.write([{ at: { x: 0, y: 0 }, before: "b", after: "w" }]);
  replica.document.resize({ width: 5, height: 1 });
  replica.document.rename("Mine");
  expect([replica.rows, replica.document.title.value]).toEqual([["br"], ""]);
});
