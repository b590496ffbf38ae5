// Life in a room: suggesting, losing the server, touch, and what people type.

import { expect } from "@playwright/test";
import { test } from "./fixtures";

const LEVEL = ["B12..", "b...f", "..F13"];
const level = LEVEL.join("\n");

test("a suggester's strokes change the level only once an editor accepts them", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level, bots: [] });
  const rows = () => server.rows(server.link(room, "watch"));
  const editor = await visit("Editor", server.link(room, "edit"));
  const helper = await visit("Helper", server.link(room, "suggest"));
  await helper.paint("rock", { x: 1, y: 1 }, { x: 3, y: 1 });
  await helper.page.getByLabel("Reason").fill("Something to walk over");
  await helper.button("Propose 3 cells").click();
  await expect(editor.proposals).toContainText("Something to walk over");

  await editor.button("Reject").click();
  await helper.button("Get my strokes back").click();
  await helper.button("Propose 3 cells").click();
  await expect(editor.proposals).toHaveCount(1);
  expect(await rows()).toEqual(LEVEL);

  await editor.button("Accept").click();
  await expect.poll(rows).toEqual(LEVEL.with(1, "brrrf"));
  await editor.button("Undo").click();
  await expect.poll(rows).toEqual(LEVEL);
});

test("peers have hues that are far apart, and the same on everyone's screen", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level });
  const ada = await visit("Ada", server.link(room, "edit"));
  const bo = await visit("Bo", server.link(room, "suggest"));
  const huesOn = async (person: typeof ada) => {
    const avatars = person.page.locator(".faces .avatar, .bot-card .avatar");
    await expect(avatars).toHaveCount(2 + 3);
    const colours = await avatars.evaluateAll((all) => all.map(({ style }) => style.background));
    return colours.map((colour) => Number(/(\d+)\)$/.exec(colour)?.[1]));
  };
  const hues = await huesOn(ada);
  expect(await huesOn(bo)).toEqual(hues);
  const round = [...hues, Math.min(...hues) + 360].sort((a, b) => a - b);
  const gaps = round.slice(1).map((hue, index) => hue - (round[index] ?? 0));
  expect(Math.min(...gaps)).toBeGreaterThan(45);
});

test("an open tab rides out a restart, and what was painted meanwhile is kept", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level });
  const link = server.link(room, "edit");
  const editor = await visit("Editor", link);
  editor.allowError(/WebSocket connection to .* failed/);
  await expect(editor.verdict).toContainText("Solvable in 4 moves");
  const offline = editor.page.getByText("Offline, reconnecting");
  await server.restart(async () => {
    await expect(offline).toBeVisible();
    await editor.paint("flag", { x: 2, y: 1 });
    await expect(editor.verdict).toContainText("No verdict");
  });
  await expect(offline).toBeHidden();
  await expect(editor.verdict).toContainText("Solvable in 2 moves");
  expect(await server.rows(link)).toEqual(LEVEL.with(1, "b.f.f"));
});

test("a level that starts with no YOU can be watched and played to its win", async ({
  server,
  visit,
}) => {
  // biome-ignore format: a level is drawn a row a line.
  const rows = [
    "K17B",
    "...1",
    "k2..",
    "F13.",
    "bf..",
  ];
  const room = await server.createRoom({ level: rows.join("\n") });
  const player = await visit("Player", server.link(room, "suggest"));
  await player.button("Watch the solution").click();
  await expect(player.page.getByText("3 / 3")).toBeVisible();
  await player.button("Play").click();
  await player.button("Wait").click();
  await expect(player.page.getByText("There is nothing to control.")).toBeVisible();
  for (const action of "sr") await player.move(action);
  await expect(player.page.getByText("Won in 3 moves!")).toBeVisible();
});

test("markup in names, titles, chat and the archive stays text", async ({ server, visit }) => {
  const markup = "<img src=x onerror=alert(1)>";
  const room = await server.createRoom({ level });
  const writer = await visit(markup, server.link(room, "edit"));
  const { page } = await visit("Reader", server.link(room, "edit"));
  const injected = page.locator("img[src=x]");

  await writer.page.getByLabel("Title").fill(markup);
  await writer.button("Chat").click();
  await writer.page.getByLabel("Message").fill(markup);
  await writer.button("Send").click();
  await writer.paint("rock", { x: 0, y: 2 });
  await page.getByRole("button", { name: "Chat" }).click();
  await expect(page.getByRole("log").getByText(markup)).toHaveCount(2);
  await expect(page.locator(".cursor")).toHaveText(markup);
  await expect(page).toHaveTitle(`${markup} · Tilejam`);
  await expect(injected).toHaveCount(0);

  await writer.button("Publish").click();
  await writer.dialog.getByRole("button", { name: "Publish" }).click();
  await expect(writer.dialog).toContainText("Published!");
  await page.goto("/archive");
  await page.getByRole("link", { name: markup }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(markup);
  await expect(page.getByText(`By ${markup}`).first()).toBeVisible();
  await expect(injected).toHaveCount(0);
});

test("a script that found its way into the page would be blocked, and noticed", async ({
  visit,
}) => {
  const visitor = await visit("Visitor", "/");
  await visitor.page.evaluate(() => {
    const script = document.createElement("script");
    script.textContent = "document.body.dataset.ran = 'yes'";
    document.body.append(script);
  });
  await expect.poll(() => visitor.errors.join()).toMatch(/Content Security Policy/);
  await expect(visitor.page.locator("body")).not.toHaveAttribute("data-ran");
  visitor.allowError(/Content Security Policy/);
});
