// Sharing a play, watching a room, and learning the game.

import { expect } from "@playwright/test";
import { test } from "./fixtures";

const level = "B12F13\n______\nb...f.\n......";

test("players take turns, and a move out of turn does nothing", async ({ server, visit }) => {
  const room = await server.createRoom({ level, bots: [] });
  const [host, guest] = [
    await visit("Host", server.link(room, "edit")),
    await visit("Guest", server.link(room, "suggest")),
  ];
  await host.play("");
  await guest.play("");
  await host.page.getByLabel("Who moves").selectOption("Take turns");
  await expect(guest.page.getByText("Host's turn")).toBeVisible();
  await guest.button("Down").click();
  await expect(guest.page.getByText("It is not your turn.")).toBeVisible();
  for (const player of [host, guest, host, guest]) {
    await player.page.getByText("Your turn", { exact: true }).waitFor();
    await player.button("Right").click();
  }
  await expect(host.page.getByText("Won in 4 moves!")).toBeVisible();
  await expect(host.region("Moves").getByRole("listitem")).toHaveText([
    "Guest →",
    "Host →",
    "Guest →",
    "Host →",
  ]);
  await guest.button("Replay").click();
  await expect(guest.page.getByText("4 / 4")).toBeVisible();
});

test("the crowd votes, spectators too, and the most votes win", async ({ server, visit }) => {
  const room = await server.createRoom({ level, bots: [] });
  const host = await visit("Host", server.link(room, "edit"));
  const crowd = [
    await visit("One", server.link(room, "watch")),
    await visit("Two", server.link(room, "watch")),
  ];
  await host.play("");
  await host.page.getByLabel("Who moves").selectOption("The crowd votes");
  for (const { page } of crowd) await page.getByText("Vote with the arrows").waitFor();
  await Promise.all([
    ...crowd.map((spectator) => spectator.move("r")),
    host.button("Down").click(),
  ]);
  await expect(host.region("Moves").getByRole("listitem").last()).toContainText("The crowd →");
});

test("a listed room is in the lobby as it changes, and a spectator follows a person", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level, title: "Open house", bots: [] });
  const owner = await visit("Owner", server.link(room, "owner"));
  const passer = await visit("Passer", "/lobby");
  await expect(passer.page.getByText("No room is listed")).toBeVisible();
  await owner.button("Share").click();
  await owner.page.getByLabel("List it in the lobby").click();
  await owner.button("Close").click();
  await passer.page.getByRole("link", { name: /Open house.*1 here/ }).click();
  await passer.button("People").click();
  await passer.button("Follow Owner").click();

  const cell = async () => (await passer.page.getByTestId("first-cell").boundingBox())?.width ?? 0;
  const fitted = await cell();
  await owner.button("Zoom in").click();
  await expect.poll(cell).toBeGreaterThan(fitted);
  await owner.play("r");
  await expect(passer.page.getByText("Watching the play · 1 move")).toBeVisible();
  await owner.click({ x: 4, y: 2 }, "right");
  await expect(passer.page.locator(".ping")).toHaveText("Owner");
});

test("a newcomer wins a lesson, solves the next with a friend, and is shown around a room", async ({
  server,
  visit,
}) => {
  const [first] = (await (await server.fetch("/api/levels?starters=true&game=baba")).json()).levels;
  const learner = await visit("Newcomer", "/learn");
  const course = learner.page.getByRole("region", { name: "Baba", exact: true });
  await course.getByRole("link", { name: "Start" }).click();
  await learner.button("Restart").waitFor();
  for (const action of first.solution) await learner.move(action);
  await learner.page.getByRole("button", { name: "Next level" }).click();
  await learner.page.getByRole("link", { name: "Solution, credits and remixes" }).click();
  await learner.button("Solve together").click();
  await learner.button("Hint").waitFor();
  const friend = await visit("Friend", await learner.shareLink("Suggest"));
  await friend.button("Wait").click();
  await expect(learner.page.getByText("Friend: Wait")).toBeVisible();

  await learner.page.goto("/");
  await expect(learner.region("Your drafts").getByRole("link")).toHaveCount(1);
  await learner.button("Basic level").click();
  await expect(learner.verdict).toContainText("Solvable");
  await learner.button("Next").click();
  await expect(learner.region("Tour")).toContainText("2 of 5");
  await learner.button("Skip the tour").click();
  await learner.page.reload();
  await expect(learner.verdict).toBeVisible();
  await expect(learner.region("Tour")).toBeHidden();
});
