// How people come into a room: by a copied address, or by raising a hand.

import { expect } from "@playwright/test";
import { test } from "./fixtures";
import type { Person } from "./person";

const level = "B12F13\n......\nb....f";

async function expectOwner(person: Person, isOwner: boolean): Promise<void> {
  await person.button("Share").click();
  await expect(person.page.getByLabel("Edit link", { exact: true })).toBeVisible();
  await expect(person.page.getByLabel("Owner link", { exact: true })).toBeVisible({
    visible: isOwner,
  });
  await person.button("Close").click();
}

test("a new room's address lets a guest edit, and only its maker own it", async ({ visit }) => {
  const maker = await visit("Maker", "/");
  await maker.button("Basic level").click();
  await expectOwner(maker, true);
  const address = maker.page.url();
  await expectOwner(await visit("Guest", address), false);

  await maker.page.goto("/");
  await expect(maker.region("Your drafts").getByRole("link")).toHaveJSProperty("href", address);
  await maker.button("Take it off this list").click();
  await maker.page.goto(address);
  await expectOwner(maker, true);
});

test("an owner's link works and leaves the address, also as links are replaced", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level, bots: [] });
  const owner = await visit("Owner", server.link(room, "owner"));
  await expect(owner.page).toHaveURL(server.link(room, "edit"));
  expect(await owner.shareLink("Owner")).toBe(server.link(room, "owner"));

  await owner.button("Share").click();
  await owner.button("Replace the edit link").click();
  await owner.button("Replace").click();
  await owner.page.getByLabel("Edit link", { exact: true }).waitFor();
  await owner.button("Close").click();
  await expect(owner.page).not.toHaveURL(server.link(room, "edit"));
  await expect(owner.page).toHaveURL(await owner.shareLink("Edit"));
  await owner.page.goto("about:blank");
  await owner.page.goto(server.link(room, "edit"));
  await expectOwner(owner, true);

  await server.fetch(`/api/rooms/${room.id}/keys?key=${room.keys.owner}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ roles: ["owner"] }),
  });
  await owner.button("Join as an editor instead").click();
  await expectOwner(owner, false);
});

test("spectators raise their hands, and an editor lets one in", async ({ server, visit }) => {
  const room = await server.createRoom({ level, bots: [] });
  const editor = await visit("Editor", server.link(room, "edit"));
  const ada = await visit("Ada", server.link(room, "watch"));
  const bo = await visit("Bo", server.link(room, "watch"));
  await editor.saving.waitFor();
  await ada.button("Raise your hand").click();
  await expect(editor.page.getByText("Ada asks to join in.")).toBeVisible();
  await bo.button("Raise your hand").click();
  await editor.button(/People$/).click();
  const hand = (name: string) =>
    editor.region("Asking to join in").getByRole("listitem").filter({ hasText: name });
  await hand("Bo").getByRole("button", { name: "Not now" }).click();
  await expect(bo.page.getByText("Editor did not let you in this time.")).toBeVisible();

  await server.restart(() => expect(editor.saving).toHaveText("Offline"));
  await expect(editor.saving).toHaveText("Saved");
  for (const person of [editor, ada, bo]) person.allowError(/WebSocket/);
  await hand("Ada").getByRole("button", { name: "Let them edit" }).click();
  await ada.paint("rock", { x: 1, y: 1 });
  await editor.sees("rock", { x: 1, y: 1 });
  await expect(editor.region("Asking to join in")).toBeHidden();
});

test("Share has an assistant's configuration, for those with the Suggest link", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level, bots: [] });
  const permissions = ["clipboard-read", "clipboard-write"];
  const owner = await visit("Owner", server.link(room, "owner"), { permissions });
  await owner.button("Share").click();
  await expect(owner.page.getByLabel("Configuration")).toBeHidden();
  await owner.page.getByText("Invite an AI assistant").click();
  await owner.page.getByTitle("Copy the configuration").click();
  await expect(owner.button("Copied")).toBeVisible();
  const copied = JSON.parse(await owner.page.evaluate(() => navigator.clipboard.readText()));
  expect(copied.mcpServers.tilejam).toEqual({
    command: "tilejam",
    args: ["mcp"],
    env: { TILEJAM_ROOM_LINK: server.link(room, "suggest") },
  });

  const watcher = await visit("Watcher", server.link(room, "watch"));
  await watcher.button("Share").click();
  await expect(watcher.page.getByLabel("Watch link", { exact: true })).toBeVisible();
  await expect(watcher.page.getByText("Invite an AI assistant")).toHaveCount(0);
});
