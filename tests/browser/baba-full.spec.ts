// The full Baba Is You: its files, stacks, palette and inspection.

import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { BINARY, type Server } from "../tilejam";
import { PHONE, test } from "./fixtures";
import type { Person } from "./person";

const LEVEL = [
  "BABA IS YOU . FLAG IS WIN",
  "tile+baba . . tile+wall . . flag",
  "WALL IS STOP wall . . .",
];

const tilejam = (...args: string[]) => execFileSync(BINARY, args, { stdio: "pipe" });

const roomOf = async (server: Server, rows: string[]) =>
  server.link(
    await server.createRoom({ game: "baba_full", level: rows.join("\n"), bots: [] }),
    "edit",
  );

/** Writes the level as `NAME.l` and `NAME.ld`, and returns their paths. */
function writeLevel(folder: string, name: string, rows: string[]): string[] {
  mkdirSync(folder, { recursive: true });
  const stem = join(folder, name);
  writeFileSync(`${stem}.txt`, `${rows.join("\n")}\n`);
  tilejam("convert", `${stem}.txt`, `${stem}.l`);
  return [`${stem}.l`, `${stem}.ld`];
}

/** Drops files or folders on the home page, as the system does. */
async function drop({ page }: Person, ...files: string[]): Promise<void> {
  const box = await page.getByLabel("Or start from a level you have").boundingBox();
  if (!box) throw new Error("There is nowhere to drop files.");
  const devtools = await page.context().newCDPSession(page);
  const data = { items: [], files, dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await devtools.send("Input.dispatchDragEvent", { type, x: box.x + 20, y: box.y + 20, data });
}

test("two people drop a level's files, edit a stack, win it, publish it and download it", async ({
  visit,
}, info) => {
  const [grid = "", names = ""] = writeLevel(info.outputPath("level"), "walled", LEVEL);
  const owner = await visit("Owner", "/");
  owner.allowError(/status of 4\d\d/);
  await drop(owner, grid);
  await expect(owner.page.getByRole("alert")).toContainText(".ld");
  await drop(owner, grid, names);
  await expect(owner.region("Active rules")).toContainText("WALL IS STOP");
  await expect(owner.region("Bots").locator("strong")).toHaveText(["Evolver", "Keke"]);
  const guest = await visit("Guest", await owner.shareLink("Edit"));

  const gate = { x: 3, y: 1 };
  await guest.sees("wall on tile", gate);
  await guest.press("c");
  await guest.button("Raise tile").click();
  await owner.sees("tile on wall", gate);
  await guest.button("Remove wall").click();
  await owner.sees("tile", gate);
  await owner.page.getByRole("radio", { name: "flag", exact: true }).click();
  await owner.press("k", "d");
  await owner.drag(gate);
  await expect(guest.region("Stack").getByRole("listitem")).toHaveText([
    "flag facing down",
    "tile facing right",
  ]);
  expect(await guest.barriers()).toEqual([]);
  await expect(owner.verdict).toContainText("Solvable in 3 moves");

  await owner.page.getByLabel("Title").fill("Open gate");
  await owner.play("rr");
  await guest.play("");
  await expect(guest.page.locator(".pad")).toContainText("2 moves");
  await guest.move("r");
  await owner.button("Publish this level").click();
  await owner.dialog.getByRole("button", { name: "Publish" }).click();
  await expect(owner.dialog).toContainText("Published!");

  await guest.page.goto("/archive?game=baba_full");
  await guest.region("By people").getByRole("link", { name: "Open gate" }).click();
  const [download] = await Promise.all([
    guest.page.waitForEvent("download"),
    guest.button("Download").click(),
  ]);
  expect(download.suggestedFilename()).toBe("Open gate.zip");
  const [zip, text] = [info.outputPath("gate.zip"), info.outputPath("gate.txt")];
  await download.saveAs(zip);
  tilejam("convert", zip, text);
  expect(readFileSync(text, "utf8").replace(/ +/g, " ")).toContain(
    LEVEL.join("\n").replace("tile+wall", "tile+flag:d"),
  );
});

test("a dropped folder offers its levels, and says what was passed over", async ({
  visit,
}, info) => {
  const pack = info.outputPath("pack");
  writeLevel(pack, "first", LEVEL);
  writeLevel(join(pack, "more"), "second", LEVEL.slice(0, 2));
  const maker = await visit("Maker", "/");
  await drop(maker, pack);
  await expect(maker.dialog.getByRole("listitem")).toHaveCount(2);
  await expect(maker.dialog).toContainText("2 other files");
});

test("any piece can be found or invented, and a typed sentence lays its words", async ({
  server,
  visit,
}) => {
  const maker = await visit("Maker", await roomOf(server, Array(4).fill("baba . . . .")));
  const { page } = maker;
  await expect(page.getByRole("radio")).toHaveCount(1);
  await maker.press("/");
  await maker.button("Conditions").click();
  expect(await maker.barriers()).toEqual([]);
  await maker.button("NEAR").click();
  await expect(page.getByRole("radio", { name: "NEAR" })).toBeChecked();

  await maker.button("All pieces").click();
  await page.keyboard.type("x".repeat(64));
  await expect(maker.dialog.getByRole("alert")).toContainText("at most 63 bytes");
  await page.getByLabel("Search, or name a new noun").fill("Teapot");
  await maker.press("Enter");
  await maker.drag({ x: 4, y: 3 });
  await maker.press("d");
  await maker.sees("teapot facing down", { x: 4, y: 3 });

  const lay = async (sentence: string, y: number) => {
    await maker.press("t");
    await expect(page.getByLabel("Sentence")).toBeFocused();
    await page.keyboard.type(sentence);
    await maker.drag({ x: 0, y });
  };
  await lay("teapot on baba is win", 0);
  await lay("baba is push", 1);
  await lay("baba is not push", 2);
  await lay("follow", 3);
  await expect(page.getByRole("radio", { name: "FOLLOW (unknown word)" })).toBeVisible();
  await expect(maker.region("Active rules")).toContainText("TEAPOT ON BABA IS WIN");
  await expect(maker.region("Active rules").locator("s")).toHaveText(["BABA IS PUSH"]);
});

test("a long press in play tells which rules apply to a piece, and what happened to it", async ({
  server,
  visit,
}) => {
  const rows = ["BABA IS YOU . .", "baba rock . water .", "ROCK IS PUSH . .", "WATER IS SINK . ."];
  const player = await visit("Player", await roomOf(server, rows), PHONE);
  const inspection = player.region("Inspection");
  const hold = (x: number) =>
    player.longPress({ x, y: 1 }, inspection.getByText(`Row 2, column ${x + 1}`));
  await player.play("r");
  await hold(2);
  await expect(inspection).toContainText("ROCK IS PUSH");
  await expect(inspection).toContainText(/pushed/i);
  // The press also points the cell out, with a name that has little contrast as it fades.
  await expect(player.page.locator(".ping")).toHaveCSS("opacity", "0");
  expect(await player.barriers()).toEqual([]);
  await player.move("r");
  await expect(inspection).toContainText("BABA IS YOU");
  await hold(3);
  await expect(inspection.getByRole("listitem")).toHaveText([/gone.*SINK/, /gone.*SINK/]);
});

test("play goes on while nothing is YOU, and a limit that stops it is named", async ({
  server,
  visit,
}) => {
  const rows = ["KEKE IS MOVE .", "BABA IS . baba", ". . YOU .", ". . keke:u ."];
  const player = await visit("Player", await roomOf(server, rows));
  await player.play("s");
  await expect(player.region("Active rules")).toContainText("BABA IS YOU");

  await player.page.goto(await roomOf(server, ["ROCK IS WORD .", ". . . .", "rock IS NOT WORD"]));
  await player.play("");
  await expect(player.page.getByText(/Play stopped: .*endless loop/)).toBeVisible();
});

test("a stack can be proposed and accepted, and history takes it back", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ game: "baba_full", level: LEVEL.join("\n"), bots: [] });
  const editor = await visit("Editor", server.link(room, "edit"));
  const guest = await visit("Guest", server.link(room, "suggest"));
  const gate = { x: 3, y: 1 };
  await guest.paint("flag", gate);
  await guest.button("Propose 1 cell").click();
  await editor.button("Accept").click();
  await editor.sees("flag on tile", gate);

  await editor.menu("History");
  await editor.page.getByRole("slider", { name: "Version" }).fill("0");
  await editor.button("Restore this version").click();
  await guest.sees("wall on tile", gate);
});

test("a dropped zip opens, and a published win names the word that it ignored", async ({
  visit,
}, info) => {
  const folder = info.outputPath("level");
  const [grid = ""] = writeLevel(folder, "odd", [
    "BABA IS YOU",
    "FLAG IS WIN",
    "ROCK IS BOOM",
    "baba flag .",
  ]);
  tilejam("convert", grid, join(folder, "odd.zip"));
  const maker = await visit("Maker", "/");
  await drop(maker, join(folder, "odd.zip"));
  await expect(maker.verdict).toContainText("BOOM");
  await maker.page.getByLabel("Title").fill("Odd one");
  await maker.play("r");
  await maker.button("Publish this level").click();
  await maker.dialog.getByRole("button", { name: "Publish" }).click();
  await expect(maker.dialog).toContainText("Published!");

  await maker.page.goto("/archive?game=baba_full");
  await maker.region("By people").getByRole("link", { name: "Odd one" }).click();
  await expect(maker.page.getByText("may not work in the game itself")).toBeVisible();
});
