// Playing alone, and watching a solution.

import { expect } from "@playwright/test";
import type { Server } from "../tilejam";
import { test } from "./fixtures";

/** Gives the path of the level's page. */
async function publish(server: Server, rows: string[], solution: string): Promise<string> {
  const game = "sokoban";
  const { id, keys } = await server.createRoom({ game, level: rows.join("\n"), bots: [] });
  const published = await server.fetch(`/api/rooms/${id}/publish?key=${keys.edit}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ level: { game, rows }, solution, name: "Corridor" }),
  });
  return `/levels/${(await published.json()).id}`;
}

const CORRIDOR = ["#######", "#@--$.#", "#######"];

test("walking into a wall is not counted and needs no undo", async ({ server, visit }) => {
  const player = await visit("Player", await publish(server, CORRIDOR, "rrr"));
  await player.button("Restart").waitFor();
  for (const key of "urruzdrr") await player.move(key);
  await expect(player.page.getByText("Won in 3 moves!")).toBeVisible();
});

test("undo goes back past the frames that are at hand", async ({ server, visit }) => {
  const player = await visit("Player", await publish(server, CORRIDOR, "rrr"));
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
  const player = await visit("Player", await publish(server, CORRIDOR, "rrr"));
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
  const path = await publish(server, CORRIDOR, `${"rl".repeat(49_998)}rrr`);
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
