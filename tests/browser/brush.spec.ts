// The brush, and Sokoban.

import { expect } from "@playwright/test";
import { test } from "./fixtures";

test("a Sokoban level goes from a suggestion to the archive", async ({ server, visit }) => {
  const level = "#######\n#-----#\n#-----#\n#--$--#\n#-----#\n#-----#\n#######";
  const link = server.link(await server.createRoom({ game: "sokoban", level }), "edit");
  const maker = await visit("Maker", link);
  const other = await visit("Other", link);
  await expect(maker.region("Bots")).toContainText("Brush");
  await maker.paint("player", { x: 2, y: 3 });
  const suggestions = maker.region("Suggestions").getByRole("button", { name: /Solvable in/ });
  await expect(suggestions.first()).toContainText("goal");
  await expect(other.region("Suggestions")).toBeHidden();
  await expect(other.proposals).toHaveCount(0);
  expect(await maker.barriers()).toEqual([]);

  await suggestions.first().click();
  await expect(other.verdict).toContainText("Solvable in");
  await maker.page.getByLabel("Title").fill("Brushed");
  await maker.button("Publish").click();
  await maker.dialog.getByRole("button", { name: "Publish" }).click();
  await expect(maker.dialog).toContainText("Published!");

  await other.page.goto("/archive?game=sokoban");
  await other.page.getByRole("link", { name: "Brushed" }).click();
  await expect(other.page.getByRole("main")).toContainText("Brush (bot)");
  await expect(other.page.getByRole("main")).toContainText(/\d box/);
});

test("the suggestion that mends a Baba level is tried, and a key takes it", async ({
  server,
  visit,
}) => {
  const level = "B12..F13\n........\nb......f\n........";
  const maker = await visit("Maker", server.link(await server.createRoom({ level }), "edit"));
  await expect(maker.region("Bots")).toContainText("Brush");
  await maker.erase({ x: 1, y: 0 });
  await expect(maker.region("Suggestions")).toContainText(
    /Completes \w+ IS \w+\. Solvable in at most 7 moves\./,
  );
  await maker.button("Try suggestion 1").click();
  await expect(maker.verdict).toContainText(/Solvable in 7 moves.*With this proposal/);
  await maker.press("Escape");
  await expect(maker.verdict).toContainText("Unsolvable");
  await maker.press("1");
  await expect(maker.verdict).toContainText("Solvable in 7");
  await expect(maker.region("Suggestions")).toBeHidden();
});

test("the brush gives a newcomer's level an idea, even far from their stroke", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ start: "basic" });
  const maker = await visit("Maker", server.link(room, "edit"));
  await expect(maker.verdict).toContainText("just a walk");
  await maker.paint("rock", { x: 4, y: 2 });
  await expect(maker.region("Suggestions")).toContainText(/now has to make FLAG IS WIN/);
  await maker.press("1");
  await expect(maker.verdict).toContainText(/\d idea/);
});
