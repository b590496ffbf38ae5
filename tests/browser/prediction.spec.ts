// Moves that show before the server has heard of them.

import { expect } from "@playwright/test";
import { test } from "./fixtures";

test("a move that someone else came before is taken back with a quiet word", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level: "B12F13\n......\nb.f...\n......", bots: [] });
  const near = await visit("Near", server.link(room, "edit"));
  const far = await visit("Far", "/");
  let isHeld = false;
  const held: (() => void)[] = [];
  await far.page.routeWebSocket(/\/ws\//, (socket) => {
    const room = socket.connectToServer();
    socket.onMessage((frame) => (isHeld ? held.push(() => room.send(frame)) : room.send(frame)));
  });
  await far.page.goto(server.link(room, "edit"));
  await near.play("");
  await far.play("");

  isHeld = true;
  for (const action of "rr") await far.move(action);
  await expect(far.page.getByText("Won in 2 moves!")).toBeVisible();
  await expect(far.button("Publish this level")).toBeHidden();
  await near.move("d");
  await expect(far.page.locator(".standing")).toHaveText("Someone else moved first.");
  isHeld = false;
  for (const send of held) send();
  await far.move("r");
  for (const player of [near, far])
    await expect(player.region("Moves").getByRole("listitem")).toHaveText(["Far →", "Near ↓"]);
});

test("the first key of a pack's next level needs no answer from the server", async ({ visit }) => {
  const player = await visit("Player", "/packs/lessons-sokoban?play");
  const { page } = player;
  await player.button("Restart").waitFor();
  const nextLevelKnown = page.waitForResponse(
    (response) => response.request().postData()?.includes(".-@$") ?? false,
  );
  for (const action of "rrr") await player.move(action);
  await (await nextLevelKnown).finished();
  await page.route("**/api/lookahead", () => {});
  await page.keyboard.press("Enter");
  await page.getByRole("heading", { name: "Round the back" }).waitFor();
  await player.move("u");
  await expect(page.locator(".pad")).toContainText("1 move");
});
