// Playing through levels together, on one link.

import { expect } from "@playwright/test";
import type { CreatedPack } from "../../client/src/generated";
import type { Server } from "../tilejam";
import { PHONE, test } from "./fixtures";
import type { Person } from "./person";

/** Won by 1, 3 and 2 steps to the right. Each has a size of its own. */
const LEVELS = {
  Doorstep: "B12F13\n......\nbf....",
  Garden: "B12F13..\n.....R15\nb..f....\n.r......\n........",
  Attic: "B12\n...\nb.f\nF13",
};

async function packLink(server: Server): Promise<string> {
  const levels = Object.entries(LEVELS).map(([name, ascii]) => ({ name, ascii, author: "Host" }));
  const response = await server.fetch("/api/packs", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ title: "Friday", game: "baba", file: JSON.stringify(levels) }),
  });
  const { id, keys }: CreatedPack = await response.json();
  return `/p/${id}#key=${keys.edit}`;
}

async function areAt(people: Person[], number: number): Promise<void> {
  for (const person of people) {
    await expect(person.region("Playlist")).toContainText(`Level ${number} of 3`);
    await expect(person.page.getByLabel("Title")).toHaveValue(
      Object.keys(LEVELS)[number - 1] ?? "",
    );
  }
}

/** Whoever's turn it is steps right. */
async function takeTurns(players: Person[]): Promise<void> {
  for (const player of players) {
    await player.page.getByText("Your turn", { exact: true }).waitFor();
    await player.button("Right").click();
  }
}

/** Keeps these people's requests to go on waiting, so that no countdown can outrun `steps`. */
async function beforeGoingOn(people: Person[], steps: () => Promise<void>): Promise<void> {
  let release = () => {};
  const released = new Promise<void>((resolve) => (release = resolve));
  for (const { page } of people)
    await page.route("**/next?*", (route) => released.then(() => route.continue()));
  await steps();
  release();
}

const bests = ({ page }: Person) =>
  page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([name]) => name.startsWith("tilejam.progress."))
      .map(([, json]) => JSON.parse(json).best)
      .sort(),
  );

test("three play through three levels on one link while a fourth watches", async ({
  server,
  visit,
}) => {
  const host = await visit("Host", await packLink(server));
  await host.button("Play together").click();
  await host.page.getByLabel("Who moves").selectOption("Take turns");
  const link = await host.shareLink("Suggest");
  const second = await visit("Second", link);
  await second.page.getByText("Host's turn").waitFor();
  const watcher = await visit("Watcher", await host.shareLink("Watch"));
  await second.button("Chat").click();
  await second.page.getByRole("textbox", { name: /message/i }).fill("Good evening");
  await second.press("Enter");
  await areAt([host, second, watcher], 1);

  // Nobody presses anything after this win, and one is watching it again when the room goes on.
  await beforeGoingOn([host, second, watcher], async () => {
    await takeTurns([host]);
    await watcher.button("Replay").click();
  });
  await areAt([host, second, watcher], 2);
  await expect(watcher.page.getByText("Watching the play · 0 moves")).toBeVisible();

  const third = await visit("Third", link, PHONE);
  await areAt([third], 2);
  await third.page.getByText("Second's turn").waitFor();
  await expect(third.button("Skip this level")).toBeHidden();
  const everyone = [host, second, third, watcher];
  await beforeGoingOn(everyone, async () => {
    await takeTurns([second, host, third]);
    await third.button("Next level").click();
  });
  await areAt(everyone, 3);
  await expect(host.page.getByText("ROCK IS PUSH")).toBeHidden();

  await takeTurns([second, host]);
  for (const { page } of everyone)
    await expect(
      page.getByText("That was the last level of Friday. This room has won 3 of 3 levels."),
    ).toBeVisible();
  expect(second.page.url()).toBe(link);
  await watcher.button(/Chat/).click();
  await expect(watcher.page.getByText("Good evening")).toBeVisible();
  expect(await Promise.all(everyone.map(bests))).toEqual([[1, 2, 3], [1, 2, 3], [2, 3], []]);
  expect(await host.barriers()).toEqual([]);
});

test("an editor skips, goes back and picks a level, and is asked before edits are left", async ({
  server,
  visit,
}) => {
  const host = await visit("Host", await packLink(server));
  await host.button("Play together").click();
  await host.button("Skip this level").click();
  await areAt([host], 2);
  await host.press("[");
  await areAt([host], 1);
  await host.press("l");
  await host.dialog.getByRole("button", { name: "Attic" }).click();
  await areAt([host], 3);

  await host.button("Edit").click();
  await host.erase({ x: 2, y: 2 });
  await host.play("");
  await host.button("Go back a level").click();
  await host.button("Leave it").click();
  await areAt([host], 2);
  await host.button("Edit").click();
  await expect(host.button("Undo")).toBeDisabled();
  await expect(host.verdict).toContainText("Solvable in 3 moves");
});

test("without a pack, a win offers a like level, alone and together", async ({ server, visit }) => {
  const ascii = LEVELS.Doorstep;
  const room = await server.createRoom({ level: ascii, title: "Doorstep", bots: [] });
  const published = await server.fetch(`/api/rooms/${room.id}/publish?key=${room.keys.edit}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ level: { game: "baba", rows: ascii.split("\n") }, solution: "r" }),
  });
  const { id } = await published.json();
  const [like] = await (await server.fetch(`/api/levels/${id}/like`)).json();
  const player = await visit("Player", `/levels/${id}`);
  await player.button("Right").click();
  await player.page.getByRole("link", { name: "Next level" }).click();
  await expect(player.page.getByRole("heading", { level: 1 })).toHaveText(like.name);

  await player.page.goBack();
  await player.page.getByRole("heading", { name: "Doorstep" }).waitFor();
  await player.button("Solve together").click();
  // The level's own page has a Hint button too.
  await player.region("Playlist").waitFor();
  await player.button("Hint").waitFor();
  await player.move("r");
  await player.button("Next level").waitFor();
  await player.press("Enter");
  await expect(player.page.getByLabel("Title")).toHaveValue(like.name);
  await expect(player.region("Playlist")).toContainText("1 won");
});
