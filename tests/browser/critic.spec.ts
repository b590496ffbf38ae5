// Keke as a designer's critic and a player's help.

import { expect } from "@playwright/test";
import { test } from "./fixtures";

const WALK = ["B12F13", "______", "b...f.", "......"];

/** A rock that is pushed onto the flag can never leave it. */
const ROCK = ["B12F13R15", "_________", ".br.f____", "_...__.._"];

test("after a roundabout win, Keke shows the shorter one", async ({ server, visit }) => {
  const room = await server.createRoom({ level: WALK.join("\n") });
  const maker = await visit("Maker", server.link(room, "edit"));
  await maker.play("drrrru");
  await expect(maker.region("Finding")).toContainText("a shorter win: 4 moves to your 6");
  await maker.button("Watch this win").click();
  await expect(maker.page.getByText("4 / 4")).toBeVisible();
  await maker.button("Edit").click();
  await maker.paint("rock", { x: 5, y: 3 });
  await expect(maker.region("Finding")).toBeHidden();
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
