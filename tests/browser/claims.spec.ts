// Nothing on the screen speaks of another level, or of another person's result.

import { expect } from "@playwright/test";
import { ControlClient } from "../stock/peer";
import { test } from "./fixtures";

const level = "B12F13\n______\nb._..f";

test("a proposal's claim goes with the first edit, even offline", async ({ server, visit }) => {
  const room = await server.createRoom({ level, bots: ["evolver"] });
  const maker = await visit("Maker", server.link(room, "edit"));
  maker.allowError(/WebSocket/);
  await maker.button("Select").click();
  await maker.drag({ x: 2, y: 2 }, { x: 3, y: 2 });
  await maker.button("Make it solvable").click();
  await expect(maker.proposals.first()).toContainText("Solvable in");
  await server.restart(async () => {
    await maker.button("Paint").click();
    await maker.erase({ x: 5, y: 0 });
    await expect(maker.proposals.first()).toContainText("Made for another version");
  });
  await expect(maker.proposals).toHaveCount(0);
});

test("the verdict is not shown beside an older level", async ({ server, visit }) => {
  const room = await server.createRoom({ level });
  const player = await visit("Player", server.link(room, "suggest"));
  const maker = await visit("Maker", server.link(room, "edit"));
  await player.play("");
  await maker.erase({ x: 2, y: 2 });
  await expect(maker.verdict).toContainText("Solvable in 5");
  await expect(player.verdict).toContainText("Another version");
  await player.button("Play the new version").click();
  await expect(player.verdict).toContainText("Solvable in 5");
});

test("a proposal is played alone, and is not accepted on a level that has changed", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level, bots: [] });
  const maker = await visit("Maker", server.link(room, "edit"));
  const other = await visit("Other", server.link(room, "edit"));
  const helper = await new ControlClient(server, room.id, room.keys.suggest).connect("Helper");
  const changes = [{ at: { x: 2, y: 2 }, before: "_", after: "." }];
  // Its solution wins only until the flag is erased.
  helper.send({ type: "propose_with", changes, reason: "", solution: "rrrrr" });
  helper.close();
  await maker.button("Try").click();
  await expect(maker.verdict).toContainText(/Solvable in 5 moves.*With this proposal/);
  for (const action of "rrrrr") await maker.move(action);
  await expect(maker.page.getByText("Won in 5 moves!")).toBeVisible();
  await expect(other.button("Play")).toBeVisible();

  const bar = maker.region("Playing alone");
  await other.erase({ x: 5, y: 2 });
  await expect(bar.getByRole("button")).toHaveText(["Try it again", "Back"]);
  await maker.button("Try it again").click();
  await expect(maker.verdict).toContainText("Unsolvable");
  await maker.press("Control+Enter");
  await expect(other.proposals).toHaveCount(0);
  await expect(bar).toBeHidden();
});

test("someone else's win does not read as one's own", async ({ server, visit }) => {
  const room = await server.createRoom({ level: "B12F13\nb.f...", bots: [] });
  const ada = await visit("Ada", server.link(room, "edit"));
  await ada.play("rr");
  await expect(ada.page.getByText("Won in 2 moves!")).toBeVisible();
  await expect(ada.page.getByText("Played by")).toBeHidden();
  const bo = await visit("Bo", server.link(room, "edit"));
  await bo.play("");
  await expect(bo.page.getByText("Played by Ada")).toBeVisible();

  await bo.page.goto("/learn");
  const course = bo.page.getByRole("region", { name: "Baba", exact: true });
  await course.getByRole("link", { name: "Start" }).click();
  await bo.page.getByRole("link", { name: "Solution, credits and remixes" }).click();
  await expect(bo.region("About")).toContainText(/Solvable in \d+ moves/);
  await expect(bo.page.getByText("Won in")).toBeHidden();
});
