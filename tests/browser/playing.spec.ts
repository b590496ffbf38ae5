// Playing alone, and watching a solution.

import { expect } from "@playwright/test";
import type { Level } from "../../client/src/generated";
import { test } from "./fixtures";

const CORRIDOR: Level = { game: "sokoban", rows: ["#######", "#@--$.#", "#######"] };

test("walking into a wall is not counted and needs no undo", async ({ server, visit }) => {
  const player = await visit("Player", await server.publish(CORRIDOR, "rrr"));
  await player.button("Restart").waitFor();
  for (const key of "urruzdrr") await player.move(key);
  await expect(player.page.getByText("Won in 3 moves!")).toBeVisible();
});

test("hundreds of keys at once are all played, in order", async ({ server, visit }) => {
  const player = await visit("Player", await server.publish(CORRIDOR, "rrr"));
  await player.button("Restart").waitFor();
  await player.page.evaluate(
    (keys) => {
      for (const key of keys)
        document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    },
    `d${"da".repeat(150)}${"z".repeat(300)}dd`,
  );
  await expect(player.page.getByText("Won in 3 moves!")).toBeVisible();
});

test("an archive level keeps its position and its best win through a reload", async ({
  server,
  visit,
}) => {
  const player = await visit("Player", await server.publish(CORRIDOR, "rrr"));
  const { page } = player;
  await player.button("Restart").waitFor();
  for (const key of "rlrl") await player.move(key);
  await expect(page.locator(".pad")).toContainText("4 moves");
  await page.reload();
  await expect(page.locator(".pad")).toContainText("4 moves");
  for (const key of "zrr") await player.move(key);
  await expect(page.getByText("Won in 5 moves!")).toBeVisible();
  await page.reload();
  await expect(page.getByText("Your best: 5 moves")).toBeVisible();
  await expect(page.locator(".pad")).toContainText("0 moves");
});

test("a solution of 99,999 moves is watched from any point, a few frames at a time", async ({
  server,
  visit,
}) => {
  const path = await server.publish(CORRIDOR, `${"rl".repeat(49_998)}rrr`);
  const { page } = await visit("Watcher", path);
  const outcomes: string[] = [];
  page.on("response", async (response) => {
    if (!response.url().endsWith("/api/replay")) return;
    for (const { outcome } of (await response.json()).frames) outcomes.push(outcome);
  });
  await page.getByRole("button", { name: "Watch the solution" }).click();
  await page.getByRole("slider", { name: "Move" }).fill("99996");
  await page.getByRole("button", { name: "Run" }).click();
  await expect(page.getByText("99999 / 99999")).toBeVisible();
  expect(outcomes).toContain("won");
  expect(outcomes.length).toBeLessThan(1000);
});
