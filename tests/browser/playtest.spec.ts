// Playing a pack alone from its play link, and what its team learns from that.

import { expect } from "@playwright/test";
import { PHONE, test } from "./fixtures";
import { createPack } from "./packs";
import type { Person } from "./person";

const CORRIDORS = `#####
#@$.#
#####
Title: One push

#######
#@    #
#  $. #
#     #
#######
Title: The yard

######
#@$ .#
######
Title: Two pushes
`;

/** The author walks past ROCK IS STOP, which a tester can break. */
const DETOUR = JSON.stringify({
  levels: [
    {
      name: "Detour",
      ascii: "________\n_B12F13_\n_......_\n_.R16.r_\n_b...f._\n________",
      solution: "rrrr",
    },
  ],
});

/** Waits for a level, presses keys, and waits until so many moves stand. */
async function plays(person: Person, name: string, keys: string, moves: number): Promise<void> {
  await person.page.getByRole("heading", { name }).waitFor();
  for (const key of keys) await (key === "x" ? person.press("r") : person.move(key));
  await expect(person.page.locator(".pad .tally")).toHaveText(new RegExp(`^${moves} move`));
}

async function wins(person: Person, name: string, keys: string): Promise<void> {
  await person.page.getByRole("heading", { name }).waitFor();
  for (const key of keys) await person.move(key);
  await person.page.getByText("Won in").waitFor();
}

const row = ({ page }: Person, name: string) => page.getByRole("row").filter({ hasText: name });

/** Attempts, wins, gave up, time, moves, undos and restarts. */
const figures = (person: Person, name: string) => row(person, name).getByRole("cell");
const TIME = /^\d+:\d\d$/;

test("a tester gives up, and the author finds where", async ({ server, visit }) => {
  const pack = await createPack(server, "sokoban", CORRIDORS);
  const author = await visit("Author", pack.edit);
  await author.page.getByRole("link", { name: "Results" }).click();
  await expect(author.page.getByText("Nobody has played yet")).toBeVisible();

  const tester = await visit("Guest", "/");
  const answers: Promise<string>[] = [];
  tester.page.on("response", (response) => {
    if (/\/api\/packs\/[^/]+$/.test(response.url())) answers.push(response.text());
  });
  await tester.page.goto(pack.play);
  await expect(tester.page.getByText("Your moves are recorded")).toBeVisible();
  await expect(tester.button(/Share|Hint|solution|Remix/)).toHaveCount(0);
  await wins(tester, "One push", "r");
  await tester.press("Enter");
  await tester.button("Playing as Guest").click();
  await tester.page.getByLabel("Your name").fill("Tess");
  await tester.press("Enter");
  await plays(tester, "The yard", "d", 1);
  await plays(tester, "The yard", "x", 0);
  await plays(tester, "The yard", "rrrzd", 3);
  await tester.press("c");
  await tester.page.getByLabel("What do you think here?").fill("The <b>box</b> is stuck");
  await tester.press("Enter");
  await tester.page.getByText("Your comment was sent").waitFor();
  expect(await tester.barriers()).toEqual([]);
  await expect(row(author, "The yard")).toContainText("Tess playing now");
  const seen = (await Promise.all(answers)).join();
  expect(seen).toContain("The yard");
  for (const secret of [pack.keys.edit, pack.keys.owner, "solution"])
    expect(seen).not.toContain(secret);

  await plays(tester, "The yard", "l", 4);
  await tester.page.goto("about:blank");
  await expect(figures(author, "The yard")).toHaveText(["1", "0", "1", TIME, "–", "1", "1"], {
    // Well before the server would take silence for giving up.
    timeout: 20_000,
  });
  await expect(figures(author, "One push")).toHaveText(["1", "1", "0", TIME, "1", "0", "0"]);
  await expect(author.region("Leaderboard")).toContainText("Tess1 of 3");
  expect(await author.barriers()).toEqual([]);

  await author.button("The yard").click();
  await expect(
    author.page.getByRole("img", { name: "1 gave up at row 3, column 3" }),
  ).toBeVisible();
  expect(await author.barriers()).toEqual([]);
  await author.button("Comment at row 3, column 4").click();
  await expect(author.page.getByText("Tess: “The <b>box</b> is stuck”")).toBeVisible();
  await expect(author.page.getByText("3 / 3")).toBeVisible();
  await author
    .region("Attempts")
    .getByRole("button", { name: /Tess.*Gave up/ })
    .click();
  await expect(author.page.getByText("8 / 8")).toBeVisible();
  await author.page.getByRole("slider", { name: "Move" }).fill("6");
  await expect(author.page.getByText("Undo", { exact: true })).toBeVisible();
});

test("progress and position survive a reload, which is not giving up", async ({
  server,
  visit,
}) => {
  const pack = await createPack(server, "sokoban", CORRIDORS);
  const tester = await visit("Tess", pack.play, PHONE);
  const { page } = tester;
  await wins(tester, "One push", "r");
  await tester.button("Next level").tap();
  await plays(tester, "The yard", "rd", 2);
  await page.reload();
  await plays(tester, "The yard", "", 2);
  await wins(tester, "The yard", "r");
  await page.reload();

  await tester.button("Level 3 of 3").tap();
  await expect(tester.dialog.locator(".badge")).toHaveText(["✓ 1 move", "✓ 3 moves"]);
  await tester.button(/Two pushes/).tap();
  await wins(tester, "Two pushes", "rr");
  await tester.button("Finish").tap();
  await expect(page.getByText("You won every level!")).toBeVisible();
  await pack.attempt({ player: "Keke", bot: true, moves: "r" });
  await tester.button("See the leaderboard").tap();
  await expect(tester.dialog.locator("tbody tr")).toHaveText(["1Tess3 of 36", "2KekeBot1 of 31"]);

  const author = await visit("Author", pack.results);
  await expect(figures(author, "The yard")).toHaveText(["1", "1", "0", TIME, "3", "0", "0"]);
});

test("an unintended win that could not be sent arrives later, and stays with its version", async ({
  server,
  visit,
}) => {
  const pack = await createPack(server, "baba", DETOUR);
  await pack.attempt({ player: "Ivy", moves: "rrrr" });
  const tester = await visit("Tess", pack.play);
  tester.allowError(/ERR_FAILED/);
  await tester.page.route("**/attempts?*", (route) => route.abort());
  await wins(tester, "Detour", "rudrrr");
  await expect(tester.page.getByText("have not reached the server")).toBeVisible();
  await tester.page.unrouteAll();
  await expect(tester.page.getByText("Your moves are recorded")).toBeVisible();

  const author = await visit("Author", pack.results);
  await expect(row(author, "Detour")).toContainText("2 ways to win");
  await author.button("Detour").click();
  const ways = author.region("Ways to win").getByRole("button");
  await expect(ways.filter({ hasText: "Unintended" })).toContainText("Breaks ROCK IS");
  await expect(ways).toHaveCount(2);
  await ways.filter({ hasText: "Unintended" }).click();
  await author.button("Mark as intended").click();
  await expect(ways.filter({ hasText: "Unintended" })).not.toContainText("Breaks ROCK IS");
  await author.button("Heat map").click();

  const editor = await visit("Editor", pack.edit);
  await editor.page.getByText("Detour", { exact: true }).click();
  await editor.erase({ x: 1, y: 2 });
  await author.button("See the version that was played").click();
  await expect(author.page.getByText("An earlier version of the level")).toBeVisible();
  await expect(author.region("Attempts").getByRole("button")).toHaveCount(2);
});
