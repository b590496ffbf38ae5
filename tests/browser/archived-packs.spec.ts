// The archive's packs as people use them.

import { expect } from "@playwright/test";
import { test } from "./fixtures";

const MARKUP = "<img src=x onerror=alert(1)>";

const level = (name: string, row: string) => ({
  name,
  author: "Zoë",
  collection: MARKUP,
  ascii: `B12F13\n${row}`,
});
const FILE = JSON.stringify([
  level("One", "bf...."),
  level("Shut in", "______\nb._..f"),
  level("Two", "b.f..."),
]);

test("an imported collection is a pack, which is played in order and remembers wins", async ({
  visit,
}) => {
  const user = await visit("User", "/archive/files");
  const { page } = user;
  const file = { name: "a.json", mimeType: "application/json", buffer: Buffer.from(FILE) };
  await page.locator("input[type=file]").setInputFiles(file);
  await expect(page.getByText("3 of 3 looked at, 2 in the archive")).toBeVisible();
  await page.getByRole("link", { name: "New" }).click();
  await expect(user.region("By people")).toContainText("No levels");
  await user.region("Packs").getByRole("link", { name: MARKUP }).click();
  const cards = user.region("Levels").locator(".card");
  await expect(cards).toHaveText(["One", "Two"]);

  await page.getByRole("link", { name: "About One" }).click();
  await expect(page.getByRole("link", { name: MARKUP })).toBeVisible();
  await user.button("Restart").waitFor();
  await user.move("r");
  await page.getByRole("link", { name: /^Go on in/ }).click();
  await expect(page.getByRole("heading", { name: "Two" })).toBeVisible();
  await page.goBack();
  await page.getByRole("link", { name: MARKUP }).click();
  await expect(cards).toHaveText(["✓ 1 moveOne", "Two"]);
  await cards.first().click();
  await expect(page.getByRole("heading", { name: "One" })).toBeVisible();
  await user.button("Back to the pack").click();
  await expect(page.getByText("2 levels, 1 won")).toBeVisible();
  await expect(page.locator("img[src=x]")).toHaveCount(0);
});

test("a team publishes its pack without the level that cannot be won, and a reader remixes it", async ({
  server,
  visit,
}) => {
  const created = await server.fetch("/api/packs", {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ file: FILE }),
  });
  const { id, keys } = await created.json();
  const maker = await visit("Maker", `/p/${id}#key=${keys.owner}`);
  const { page, dialog } = maker;
  await maker.button("Menu").click();
  await page.getByText("Publish to the archive").click();
  await expect(dialog).toContainText("3 levels, credited to Zoë");
  await maker.button("Publish").click();
  await expect(dialog.getByRole("listitem")).toHaveText("2. Shut in cannot be won");
  // The browser logs the refusal.
  maker.allowError(/409/);
  await maker.button("Publish without it").click();
  await expect(dialog).toContainText("with 2 levels");
  await page.getByRole("link", { name: "See it in the archive" }).click();
  await expect(maker.region("Levels").locator(".card")).toHaveText(["One", "Two"]);

  const reader = await visit("Reader", page.url());
  await reader.button("Remix").click();
  await expect(reader.page.getByLabel("Title")).toHaveValue(`${MARKUP} (remix)`);
});
