// Directing the evolver, and watching the cartographer.

import { expect } from "@playwright/test";
import { Server } from "../tilejam";
import { test } from "./fixtures";

const LEVEL = ["B12..F13", "........", "........", "b......f", "........", "........"];

test("the evolver makes a level harder inside the selection, and spares what is locked", async ({
  server,
  visit,
}) => {
  const link = server.link(await server.createRoom({ level: LEVEL.join("\n") }), "edit");
  const maker = await visit("Maker", link);
  await maker.button("Select").click();
  await maker.drag({ x: 0, y: 5 }, { x: 7, y: 5 });
  await maker.button("Lock against bots").click();
  await maker.drag({ x: 1, y: 1 }, { x: 6, y: 5 });
  await maker.button("Make it harder").click();
  await expect(maker.proposals.first()).toContainText(/Keke's win now has to .* Solvable in/);
  await expect(maker.region("Run: Make it harder")).toBeHidden();
  // As on a level that is too hard for a quick search, only the evolver knows a solution.
  await maker.page.route("**/api/hint", (route) => route.fulfill({ json: { status: "gave_up" } }));
  await maker.button("Try").first().click();
  await expect(maker.verdict).toContainText(/Solvable in \d+ moves.*With this proposal/);
  await maker.button("Watch its solution").click();
  await expect(maker.page.getByText(/^(\d+) \/ \1$/)).toBeVisible();
  expect(await server.rows(link)).toEqual(LEVEL);
  await maker.region("Playing alone").getByRole("button", { name: "Accept" }).click();
  await expect.poll(() => server.rows(link)).not.toEqual(LEVEL);
  const rim = (rows: string[]) => [rows[0], rows[5], ...rows.map((row) => `${row[0]}${row[7]}`)];
  expect(rim(await server.rows(link))).toEqual(rim(LEVEL));
});

test("a run on chosen references is paused, resumed and stopped", async ({ server, visit }) => {
  const maker = await visit("Maker", server.link(await server.createRoom({}), "edit"));
  const evolver = maker.region("Bots").getByRole("listitem").filter({ hasText: "Evolver" });
  await evolver.getByText("More and options").click();
  await maker.button(/^Learns from/).click();
  await maker.button("Rockfall").click();
  await maker.button("Close").click();
  await expect(maker.button("Learns from 1 chosen level")).toBeVisible();
  await maker.page.getByLabel(/^Stop/).selectOption("after a minute");
  await maker.button("Imitate the references").click();
  const run = maker.region("Run: Imitate the references");
  await expect(run).toContainText("fitness");
  await maker.button("Pause").click();
  await expect(run).toContainText("Paused");
  await maker.button("Resume").click();
  await maker.button("Stop and propose").click();
  await expect(run).toBeHidden();
  await expect(maker.proposals.first()).toContainText("Adds");
});

test("the cartographer paints in listed rooms, and its levels are the bots'", async ({ visit }) => {
  const server = await Server.start("--cartographer");
  try {
    const passer = await visit("Passer", `${server.url}/lobby`);
    const { page, verdict } = passer;
    const rooms = page.getByRole("link", { name: /Chart \d+/ });
    await expect(rooms, "one for each game").toHaveCount(3);
    await rooms.first().click();
    await expect(verdict).toContainText("Solvable");
    await page.goto(`${server.url}/archive`);
    await expect(passer.region("By bots")).toContainText("Cartographer (bot)");
    await expect(passer.region("By people")).toContainText("No levels");
    await page.goto("about:blank");
  } finally {
    await server.stop();
  }
  expect(server.log).not.toContain("starts again");
});
