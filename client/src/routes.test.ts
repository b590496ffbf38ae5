// Addresses are read as they are written.

import { expect, test } from "vitest";
import { levelPath, packPath, parseRoute, roomPath } from "./routes";

const address = (path: string) => new URL(path, "http://localhost");

test.each([
  ["/", { page: "home" }],
  ["/archive/", { page: "archive", tab: "new", search: "" }],
  [levelPath("abc"), { page: "level", id: "abc" }],
  [roomPath("abc", "a+b/c="), { page: "room", id: "abc", key: "a+b/c=" }],
  ["/r/abc", { page: "room", id: "abc", key: "" }],
  [packPath("abc", "k"), { page: "pack", id: "abc", key: "k", view: "levels" }],
  [packPath("abc", "k", "play"), { page: "pack", id: "abc", key: "k", view: "play" }],
  ["/r", { page: "missing" }],
  ["/levels/abc/more", { page: "missing" }],
])("%s is %o", (path, route) => {
  expect(parseRoute(address(path))).toEqual(route);
});

test("a room's key is in no part of its link that a browser sends", () => {
  const { pathname, search } = address(roomPath("abc", "secret"));
  expect(pathname + search).toBe("/r/abc");
});
