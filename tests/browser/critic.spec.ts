// Keke as a designer's critic and a player's help.

import { expect } from "@playwright/test";
import { PHONE, test } from "./fixtures";

const WALK = ["B12F13", "______", "b...f.", "......"];

/** A rock that is pushed onto the flag can never leave it. */
const ROCK = ["B12F13R15", "_________", ".br.f____", "_...__.._"];

/** The idea is to break WALL IS STOP. */
const WALLED = ["B12_F13_", "________", ".W..w...", "b1..w.f.", ".6..w...", "....w..."];
const THROUGH_THE_WALL = "rrurrrrd";

/** The same, with a way round the wall. */
const LEAKY = WALLED.with(5, "........");

/** It has no solution, and too many positions to try. */
const ENDLESS = [
  "B12R15F13",
  "_________",
  "b......_f",
  ".rrrrr.__",
  ".........",
  ".rrrrrrr.",
  ".........",
];

test("an intended solution is marked, broken and mended, and a shortcut is closed", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level: WALLED.join("\n"), bots: ["keke"] });
  const maker = await visit("Maker", server.link(room, "edit"));
  const { verdict, page } = maker;
  await expect(verdict).toContainText("Solvable in");
  await expect(page.getByText(/intended|shortcut|Think longer/i)).toHaveCount(0);
  await maker.play(THROUGH_THE_WALL);
  await maker.button("Mark as intended").click();
  await expect(verdict).toContainText("Still wins, in 8 moves.");

  await verdict.getByTitle("Why?").click();
  await expect(maker.dialog).toContainText("WALL IS STOP");
  await maker.button("Close").click();

  await maker.button("Edit").click();
  await maker.paint("solid", { x: 4, y: 2 });
  await expect(verdict).toContainText("Goes wrong at move 5.");
  await maker.button("Watch the intended solution").click();
  await expect(page.getByText("Move 5 goes wrong.")).toBeVisible();
  await expect(maker.button("Run")).toBeVisible();
  await expect(page.getByText("5 / 8")).toBeVisible();
  await maker.press("Escape");
  await maker.button("Undo").click();
  await expect(verdict).toContainText("Still wins");

  await maker.erase({ x: 4, y: 5 });
  await expect(verdict).toContainText("Keke found 1 shortcut");
  await expect(maker.region("Shortcuts")).toContainText(/Wins without .*WALL IS STOP/);
  expect(await maker.barriers()).toEqual([]);
  const watcher = await visit("Watcher", server.link(room, "watch"));
  await expect(watcher.region("Shortcuts").getByRole("button")).toHaveText(["Watch"]);
  await expect(watcher.button("Options for the intended solution")).toBeHidden();

  await maker.button("Watch this shortcut").click();
  await expect(page.getByText(/^(\d+) \/ \1$/)).toBeVisible();
  await maker.button("Close this shortcut").click();
  await maker.proposals.first().getByRole("button", { name: "Try" }).click();
  await expect(verdict).toContainText("Wins with this proposal.");
  await maker.region("Playing alone").getByRole("button", { name: "Accept" }).click();
  await expect(watcher.verdict).toContainText(/Still wins.*(looking for|found no) shortcut/);
  await expect(watcher.region("Shortcuts")).toBeHidden();
});

test("a room for solving has no intended solution to mark", async ({ server, visit }) => {
  const room = await server.createRoom({ level: LEAKY.join("\n"), solving: true, bots: ["keke"] });
  const player = await visit("Player", server.link(room, "edit"));
  await player.button("Restart").waitFor();
  for (const action of THROUGH_THE_WALL) await player.move(action);
  await expect(player.region("Shortcuts")).toContainText("Shortcuts to your win in 8 moves");
  await expect(player.page.getByText(/intended/i)).toHaveCount(0);
});

test("Keke thinks longer where it gave up, until it is stopped", async ({ server, visit }) => {
  const room = await server.createRoom({ level: ENDLESS.join("\n"), bots: ["keke"] });
  const maker = await visit("Maker", server.link(room, "edit"));
  const helper = await visit("Helper", server.link(room, "suggest"));
  await maker.button("Think longer").click();
  await expect(helper.region("Thinking")).toContainText(/Looking for a solution.* s left/);
  await expect(helper.button("Stop thinking")).toBeHidden();
  await maker.button("Stop thinking").click();
  await expect(helper.region("Thinking")).toBeHidden();
  await expect(maker.button("Think longer")).toBeVisible();
  await expect(helper.button("Think longer")).toBeHidden();
});

test("on a phone, a shortcut becomes the intended solution, which is finished anew and cleared", async ({
  server,
  visit,
}) => {
  const link = server.link(
    await server.createRoom({ level: LEAKY.join("\n"), bots: ["keke"] }),
    "edit",
  );
  const maker = await visit("Maker", link, PHONE);
  const { verdict } = maker;
  await maker.play(THROUGH_THE_WALL);
  await maker.button("Show").tap();
  await maker.button("Make it the intended one").tap();
  await expect(verdict).toContainText("Still wins, in 10 moves.");

  await maker.button("Design").tap();
  await maker.button("Edit").tap();
  await maker.paint("solid", { x: 1, y: 5 });
  await maker.button("Watch the intended solution").tap();
  await maker.button("Play on").tap();
  await expect(maker.page.getByText("2 moves", { exact: true })).toBeVisible();
  for (const action of `uu${THROUGH_THE_WALL}`) await maker.move(action);
  await maker.button("Mark as intended instead").tap();
  await expect(verdict).toContainText("Still wins, in 12 moves.");

  await maker.button("Options for the intended solution").tap();
  await maker.button("Clear it").tap();
  await maker.dialog.getByRole("button", { name: "Clear it" }).tap();
  await expect(verdict).not.toContainText("Intended solution");
});

test("Keke hints, takes over, and warns of a position that is lost", async ({ server, visit }) => {
  const room = await server.createRoom({ level: ROCK.join("\n") });
  const player = await visit("Player", server.link(room, "suggest"));
  await player.play("");
  await player.button("Hint").click();
  await expect(player.page.getByText(/Try \w+\. Keke wins from here/)).toBeVisible();
  await player.button("Let the bot take over from here").click();
  await expect(player.page.getByText(/Won in \d+ moves/)).toBeVisible();

  await player.button("Restart").click();
  await expect(player.page.getByText("0 moves")).toBeVisible();
  const warning = player.page.getByText("This position cannot be won.");
  for (const action of "rr") await player.move(action);
  await expect(warning).toBeVisible();
  await player.button("Restart").click();
  await expect(warning).toBeHidden();
});

test("Keke proposes to remove pieces that play no part", async ({ server, visit }) => {
  const room = await server.createRoom({ level: WALK.with(3, "r..K.s").join("\n") });
  const link = server.link(room, "edit");
  const maker = await visit("Maker", link);
  await expect(maker.verdict).toContainText("Solvable in 4 moves");
  await maker.button("Find idle pieces").click();
  await maker.button("Accept").click();
  await expect.poll(() => server.rows(link)).toEqual(WALK);
});

test("another solver can be tried in the room", async ({ server, visit }) => {
  const room = await server.createRoom({ level: WALK.join("\n") });
  const maker = await visit("Maker", server.link(room, "edit"));
  await maker.page.getByLabel("Solver").selectOption("mcts");
  await maker.button("Try this solver").click();
  await expect(maker.region("Finding")).toContainText("The mcts solver wins in");
});
