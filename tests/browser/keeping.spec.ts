// Nothing is lost: saving, working offline, history, and what an owner can do.

import { expect } from "@playwright/test";
import { test } from "./fixtures";

const LEVEL = ["B12..", "b...f", "..F13"];
const level = LEVEL.join("\n");
const SERVER_AWAY = /WebSocket connection to .* failed|ERR_CONNECTION_REFUSED|ERR_FAILED/;

test("what the page calls saved is there after the server is killed", async ({ server, visit }) => {
  const room = await server.createRoom({ level, bots: [] });
  const editor = await visit("Editor", server.link(room, "edit"));
  await editor.paint("rock", { x: 1, y: 1 }, { x: 3, y: 1 });
  await expect(editor.saving).toHaveText("Saved");
  await editor.page.close();
  await server.restart(undefined, "SIGKILL");
  expect(await server.rows(server.link(room, "watch"))).toEqual(LEVEL.with(1, "brrrf"));
});

test("edits made offline outlast a reload, and merge with those of others", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level, bots: [] });
  const link = server.link(room, "edit");
  const away = await visit("Away", link);
  away.allowError(SERVER_AWAY);
  await expect(away.saving).toHaveText("Saved");
  await away.page.evaluate(() => navigator.serviceWorker.ready);
  await server.restart(async () => {
    await expect(away.saving).toHaveText("Offline");
    await away.paint("rock", { x: 1, y: 1 });
    await away.writesHaveLanded();
    await away.page.reload();
    await away.sees("rock", { x: 1, y: 1 });
    await away.paint("wall", { x: 2, y: 1 });
    await expect(away.saving).toHaveText("Offline");
    await away.writesHaveLanded();
    await away.page.goto("about:blank");
  });
  const other = await visit("Other", link);
  await other.paint("skull", { x: 3, y: 1 });
  await away.page.goto(link);
  await expect.poll(() => server.rows(link)).toEqual(LEVEL.with(1, "brwsf"));
  await expect(away.saving).toHaveText("Saved");
  await away.sees("skull", { x: 3, y: 1 });
});

test("a suggester's page follows the room again after a restart, and keeps its draft", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level, bots: [] });
  const helper = await visit("Helper", server.link(room, "suggest"));
  helper.allowError(SERVER_AWAY);
  await helper.paint("rock", { x: 1, y: 1 });
  await server.restart(() => expect(helper.page.getByText("Offline, reconnecting")).toBeVisible());
  const editor = await visit("Editor", server.link(room, "edit"));
  await editor.paint("wall", { x: 2, y: 1 });
  await helper.sees("wall", { x: 2, y: 1 });
  await helper.button("Propose 1 cell").click();
  await expect(editor.proposals).toHaveCount(1);
});

test("the page opens no broadcast channel, through which a watching tab could write", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level, bots: [] });
  const { page } = await visit("Editor", "/");
  await page.context().addInitScript(() => {
    window.BroadcastChannel = class extends BroadcastChannel {
      constructor(name: string) {
        super(name);
        console.error(`The page opened the channel ${name}, which all of its tabs hear.`);
      }
    };
  });
  await page.goto(server.link(room, "edit"));
  await expect(page.getByTestId("saving")).toHaveText("Saved");
});

test("a vandal is removed, and the team's level is restored from a named version", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level, bots: [] });
  const rows = () => server.rows(server.link(room, "watch"));
  const owner = await visit("Owner", server.link(room, "owner"));
  await owner.menu("History");
  await owner.page.getByLabel("Version name").fill("Good one");
  await owner.button("Keep").click();
  await expect(owner.page.getByLabel("Versions")).toContainText("Good one");
  await owner.button("Close the history").click();

  const vandal = await visit("Vandal", server.link(room, "edit"));
  await vandal.paint("lava", { x: 0, y: 1 }, { x: 4, y: 1 });
  await vandal.button(/Grid size/).click();
  await vandal.button("Remove the bottom row").click();
  await expect.poll(rows).toEqual(["B12..", "lllll"]);

  await owner.button("People").click();
  await owner.button("Remove Vandal").click();
  await owner.button("Remove").click();
  await expect(vandal.page.getByText("has removed you")).toBeVisible();
  await vandal.page.reload();
  await expect(vandal.page.getByText("This link does not open the room")).toBeVisible();

  await owner.menu("History");
  await expect(owner.region("History")).toContainText(/Vandal changed .*the size/);
  await owner.page.getByRole("slider", { name: "Version" }).fill("1");
  await owner.button("Restore this version").click();
  await expect.poll(rows).toEqual(LEVEL);
  await owner.button("Undo").click();
  await expect.poll(rows).toEqual(["B12..", "lllll"]);
});

test("an owner who replaces their own link stays in the room", async ({ server, visit }) => {
  const room = await server.createRoom({ level, bots: [] });
  const owner = await visit("Owner", server.link(room, "owner"));
  await owner.button("Share").click();
  await owner.button("Replace the owner link").click();
  await owner.button("Replace").click();
  await expect(owner.page).not.toHaveURL(server.link(room, "owner"));
  await owner.paint("rock", { x: 1, y: 1 });
  await expect.poll(() => server.rows(owner.page.url())).toEqual(LEVEL.with(1, "br..f"));
});

test("an editor whose room was deleted can make a copy of what they had", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level, bots: [] });
  const editor = await visit("Editor", server.link(room, "edit"));
  await editor.paint("rock", { x: 1, y: 1 });
  await expect(editor.saving).toHaveText("Saved");
  await editor.writesHaveLanded();
  await editor.page.goto("about:blank");
  const owner = await visit("Owner", server.link(room, "owner"));
  await owner.menu("Delete the room");
  await owner.button("Delete for good").click();
  await expect(owner.button("New room")).toBeVisible();

  await editor.page.goto(server.link(room, "edit"));
  await expect(editor.page.getByText("There is no such room")).toBeVisible();
  await editor.button("Make a copy").click();
  await expect(editor.saving).toHaveText("Saved");
  expect(await server.rows(editor.page.url())).toEqual(LEVEL.with(1, "br..f"));
  await expect(server.rows(server.link(room, "edit"))).rejects.toThrow("404");
});
