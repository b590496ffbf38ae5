// The ways into a room, and what is said when one fails.

import { expect } from "@playwright/test";
import { test } from "./fixtures";

const LEVEL = ["B12..", "b...f", "..F13"];

test("one click makes a blank room with the three bots in it", async ({ server, visit }) => {
  const maker = await visit("Maker", "/");
  await maker.button("New room").click();
  await expect(maker.region("Bots").locator("strong")).toHaveCount(3);
  await expect(maker.verdict).toContainText("A blank grid");
  expect((await server.rows(maker.page.url())).join("")).toMatch(/^\.+$/);
  await maker.paint("rock", { x: 0, y: 0 });
  await expect(maker.verdict).toContainText("Unsolvable");
});

test("a pasted level opens in a room, where Keke's solution can be watched", async ({
  server,
  visit,
}) => {
  const maker = await visit("Maker", "/");
  await maker.page.getByLabel("Or start from a level you have").fill(LEVEL.join("\n"));
  await maker.button("Open in a room").click();
  await expect(maker.verdict).toContainText("Solvable in 4 moves");
  expect(await server.rows(maker.page.url())).toEqual(LEVEL);
  await maker.button("Watch the solution").click();
  await expect(maker.page.getByText("4 / 4")).toBeVisible();
});

test("a solution that comes with a level is its intended one", async ({ visit }) => {
  const maker = await visit("Maker", "/");
  const ascii = ["________", "_B12F13_", "_b...f._", "_......_", "________"].join("\n");
  const file = JSON.stringify({ levels: [{ id: 1, ascii, solution: "drrrru" }] });
  await maker.page.getByLabel("Or start from a level you have").fill(file);
  await maker.button("Open in a room").click();
  await expect(maker.verdict).toContainText("Still wins, in 6 moves.");
});

test("a file of several levels offers a choice, and names the one that it cannot read", async ({
  server,
  visit,
}) => {
  const levels = [
    { id: 1, name: "Ragged", ascii: "B12\nb" },
    { id: 2, name: "Short walk", ascii: LEVEL.join("\n") },
  ];
  const buffer = Buffer.from(JSON.stringify({ levels }));
  const maker = await visit("Maker", "/");
  const file = { name: "levels.json", mimeType: "application/json", buffer };
  await maker.page.locator("input[type=file]").setInputFiles(file);
  await expect(maker.dialog).toContainText("1 level could not be read");
  await maker.button(/Short walk/).click();
  await expect(maker.page.getByLabel("Title")).toHaveValue("Short walk");
  expect(await server.rows(maker.page.url())).toEqual(LEVEL);
});

test("pasted text with an unknown tile is kept, and the tile is named", async ({ visit }) => {
  const maker = await visit("Maker", "/");
  const field = maker.page.getByLabel("Or start from a level you have");
  await field.fill("B12\nb?f\nF13");
  await maker.button("Open in a room").click();
  await expect(maker.page.getByRole("alert")).toContainText("?");
  await expect(field).toHaveValue("B12\nb?f\nF13");
});

test("a wrong link says what is wrong with it", async ({ server, visit }) => {
  const room = await server.createRoom({ bots: [] });
  const stranger = await visit("Stranger", `/r/${room.id}#key=wrong`);
  const { page } = stranger;
  await expect(page.getByText("This link does not open the room")).toBeVisible();
  await page.goto(`/r/nowhere#key=${room.keys.edit}`);
  await expect(page.getByText("There is no such room")).toBeVisible();
  await page.goto("/nowhere");
  await expect(page.getByText("There is no such page")).toBeVisible();
  stranger.allowError(/status of 404/);
  await page.goto("/levels/nowhere");
  await expect(page.getByText("Could not load the level")).toBeVisible();
});
