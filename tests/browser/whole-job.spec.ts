// Two people, two bots and a spectator take a level from a file to the archive.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import type { LevelPage, Pos } from "../../client/src/generated";
import { BINARY, type Server, TEST_DATA } from "../tilejam";
import { test } from "./fixtures";
import type { Person } from "./person";

const REAL_LEVELS = join(TEST_DATA, "baba/full_biy_LEVELS.json");
const REAL_LEVEL_ID = "6";
const YOU = "2";
/** More than a small proposal can take away, which would give a starter level back as it was. */
const CELLS_PAINTED = 8;
const MAX_PROPOSALS_TRIED = 10;

/** Opens a room on a real level or else a starter, and returns the rows that it should have. */
async function openLevel({ page }: Person, server: Server): Promise<string[]> {
  if (existsSync(REAL_LEVELS)) {
    const file: { levels: { id: string; ascii: string }[] } = JSON.parse(
      readFileSync(REAL_LEVELS, "utf8"),
    );
    const ringed = file.levels.find(({ id }) => id === REAL_LEVEL_ID)?.ascii.split("\n") ?? [];
    await page.locator("input[type=file]").setInputFiles(REAL_LEVELS);
    await page.getByText(`Level ${REAL_LEVEL_ID}`, { exact: true }).click();
    return ringed.slice(1, -1).map((row) => row.slice(1, -1));
  }
  console.log(`There is no ${REAL_LEVELS}: skipped the real level and used a starter level.`);
  const { levels }: LevelPage = await (await server.fetch("/api/levels?starters=true")).json();
  await page.getByRole("link", { name: levels[0]?.name }).click();
  await page.getByRole("button", { name: "Remix in a room" }).click();
  await page.waitForURL(/\/r\//);
  return levels[0]?.level.rows ?? [];
}

function cellsOf(rows: string[], tile: string): Pos[] {
  return rows.flatMap((row, y) => [...row].flatMap((held, x) => (held === tile ? [{ x, y }] : [])));
}

function solve(rows: string[]): string {
  const ring = "_".repeat(rows[0]?.length ?? 0);
  const input = [ring, ...rows, ring].map((row) => `_${row}_`).join("\n");
  const args = ["solve", "-", "--json", "--time-limit", "10"];
  const { status, solution } = JSON.parse(execFileSync(BINARY, args, { input, encoding: "utf8" }));
  return status === "solved" ? solution : "";
}

test("two people and two bots make a level, win it, publish it and find it after a restart", async ({
  server,
  visit,
}) => {
  const owner = await visit("Owner", "/");
  const original = await openLevel(owner, server);
  const editLink = await owner.shareLink("Edit");
  const guest = await visit("Guest editor", editLink);
  const spectator = await visit("Spectator", await owner.shareLink("Watch"));
  const everyone = [owner, guest, spectator];
  const rows = () => server.rows(editLink);
  const allSee = async (verdict: string) => {
    for (const person of everyone) await expect(person.verdict).toContainText(verdict);
  };

  await test.step("all three have the level, and Keke's verdict on it", async () => {
    expect(await rows()).toEqual(original);
    await allSee("Solvable in");
    await expect(spectator.region("Active rules")).toContainText("BABA IS YOU");
    await expect(owner.page.getByTitle("1 watching")).toBeVisible();
    await expect(spectator.page.getByRole("radio")).toHaveCount(0);
  });

  await test.step("both paint, and see each other's tiles and cursors", async () => {
    const empty = cellsOf(original, ".");
    for (const [painted, at] of empty.slice(0, CELLS_PAINTED).entries()) {
      const [painter, other] = painted % 2 === 0 ? [owner, guest] : [guest, owner];
      const tile = painter === owner ? "love" : "keke";
      await painter.paint(tile, at);
      await other.sees(tile, at);
    }
    expect(cellsOf(await rows(), ".")).toEqual(empty.slice(CELLS_PAINTED));
    await expect(owner.page.locator(".cursor")).toHaveText(["Guest editor"]);
    await expect(spectator.page.locator(".cursor")).toHaveCount(2);
  });

  await test.step("the verdict follows the level as a rule is broken and mended", async () => {
    const [you] = cellsOf(original, YOU);
    if (!you) throw new Error("The level needs a YOU.");
    await guest.erase(you);
    await allSee("Unsolvable");
    await expect(spectator.region("Active rules")).not.toContainText("BABA IS YOU");
    await guest.button("Undo").click();
    await allSee("Solvable in");
  });

  const solution = await test.step("they accept a proposal of the evolver", async () => {
    const before = await rows();
    const evolver = owner.region("Bots").getByRole("listitem").filter({ hasText: "Evolver" });
    // Evolution is random, and two people need a level of two moves or more to share the win.
    for (let tried = 0; tried < MAX_PROPOSALS_TRIED; tried++) {
      await evolver.getByRole("button").first().click();
      await expect(spectator.proposals.filter({ hasText: "Evolver" })).not.toHaveCount(0);
      await expect(evolver.locator(".status")).toHaveCount(0);
      expect(await rows()).toEqual(before);
      const proposal = guest.proposals.filter({ hasText: "Evolver" }).first();
      await proposal.getByRole("button", { name: "Accept" }).click();
      await expect.poll(rows).not.toEqual(before);
      const solution = solve(await rows());
      if (solution.length >= 2) return solution;
      await guest.button("Undo").click();
      await expect.poll(rows).toEqual(before);
      for (let open = await guest.proposals.count(); open > 0; open--) {
        await guest.button("Reject").first().click();
        await expect(spectator.proposals).toHaveCount(open - 1);
        await expect(guest.proposals).toHaveCount(open - 1);
      }
    }
    throw new Error(`None of ${MAX_PROPOSALS_TRIED} proposals left a level worth playing.`);
  });
  const finished = await rows();

  await test.step("they win it, moving in turn, while the spectator looks on", async () => {
    await allSee("Solvable in");
    for (const player of [owner, guest]) await player.button(/^Play/).click();
    for (const [made, action] of [...solution].entries()) {
      const player = made % 2 === 0 ? owner : guest;
      await expect(player.page.locator(".pad")).toContainText(new RegExp(`^${made} move`));
      await player.move(action);
    }
    for (const { page } of everyone) {
      await expect(page.getByText(`Won in ${solution.length} moves!`)).toBeVisible();
    }
  });

  await test.step("the owner publishes it, and it cannot be published twice", async () => {
    await guest.page.getByLabel("Title").fill("Made together");
    await expect(owner.page.getByLabel("Title")).toHaveValue("Made together");
    await owner.button("Publish this level").click();
    await expect(owner.dialog).toContainText("your team's win");
    await owner.dialog.getByRole("button", { name: "Publish" }).click();
    await expect(owner.dialog).toContainText("Published!");
    await owner.button("Close").click();
    await expect(spectator.page.getByText("“Made together” is now in the archive.")).toBeVisible();

    guest.allowError(/status of 409/);
    await guest.button("Publish").click();
    await guest.dialog.getByRole("button", { name: "Publish" }).click();
    await expect(guest.dialog.getByRole("alert")).toContainText("already");
    await guest.button("Close").click();
  });

  const findInArchive = async () => {
    const reader = await visit("Reader", "/archive");
    await reader.region("By people").getByRole("link", { name: "Made together" }).click();
    for (const credit of ["Owner", "Guest editor", "Evolver (bot)", "Made by people and bots"]) {
      await expect(reader.page.getByRole("main")).toContainText(credit);
    }
    await expect(reader.region("Active rules")).toBeVisible();
    for (const action of solution) await reader.move(action);
    await expect(reader.page.getByText(`Won in ${solution.length} moves!`)).toBeVisible();
    await reader.page.close();
    const { levels }: LevelPage = await (await server.fetch("/api/levels?starters=false")).json();
    expect(levels.map(({ level }) => level.rows)).toEqual([finished]);
    return levels;
  };
  const published = await test.step("a stranger finds it in the archive", findInArchive);

  await test.step("after a restart the room and the archive are unchanged", async () => {
    // With no browser left to send its copy back, the level can only come from the database.
    for (const { page } of everyone) await page.goto("about:blank");
    await server.restart();
    expect(await rows()).toEqual(finished);
    await guest.page.goto(editLink);
    await expect(guest.page.getByLabel("Title")).toHaveValue("Made together");
    await expect(guest.verdict).toContainText("Solvable in");
    expect(await findInArchive()).toEqual(published);
  });
});
