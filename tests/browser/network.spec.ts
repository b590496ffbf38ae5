// Friends on a home network, who reach the server over plain HTTP and not as localhost.

import { expect } from "@playwright/test";
import { PHONE, test } from "./fixtures";

test("the host is told when links work only on their computer", async ({ server, visit }) => {
  const host = await visit("Host", server.link(await server.createRoom({}), "owner"), PHONE);
  await host.button("Share").click();
  await expect(host.page.getByRole("dialog")).toContainText("--listen 0.0.0.0:");
  await expect(host.button("Replace the edit link")).toBeInViewport({ ratio: 1 });
});

test("a friend paints and shares from a page that is not a secure context", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level: "B12F13\n......\nb....f" });
  const link = server.link(room, "edit").replace("127.0.0.1", "home.test");
  const friend = await visit("Friend", link);
  expect(await friend.page.evaluate(() => isSecureContext)).toBe(false);
  await friend.button("Skip the tour").click();
  await friend.paint("rock", { x: 2, y: 1 });
  await expect.poll(() => server.rows(link)).toEqual(["B12F13", "..r...", "b....f"]);
  await expect(friend.verdict).toContainText("Solvable");
  expect(await friend.shareLink("Edit")).toBe(link);
});

test.describe("with --public-url", () => {
  test.use({ flags: [["--public-url=https://jam.example"], { scope: "test" }] });

  test("links lead there", async ({ server, visit }) => {
    const host = await visit("Host", server.link(await server.createRoom({}), "owner"));
    expect(await host.shareLink("Watch")).toMatch(/^https:\/\/jam\.example\/r\//);
  });
});
