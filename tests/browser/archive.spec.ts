// The archive as people use it, with markup in every name.

import { expect } from "@playwright/test";
import { test } from "./fixtures";

const MARKUP = "<img src=x onerror=alert(1)>";

test("a guest fills an unmade cell, and it is theirs once they have an account", async ({
  server,
  visit,
}) => {
  const maker = await visit(MARKUP, "/archive/unmade", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  const { page } = maker;
  await maker.button(/^Starts with X IS X Start/).click();
  const objectives = maker.region("Objectives");
  await expect(objectives).toContainText("X IS X only at the start: not met");

  // The only way to the flag is through the words of ROCK IS ROCK.
  await maker.press("Control+a", "Delete");
  await page.evaluate(() =>
    navigator.clipboard.writeText("B12F13\n_R____\nb1f.__\n_R____\n______"),
  );
  await maker.press("Control+v");
  await page.getByText("Press where it should go.").waitFor();
  await maker.drag({ x: 0, y: 0 });
  await expect(objectives).toContainText("9 of 9 met");
  await maker.button("Publish").click();
  await page.getByLabel("Level name").fill(MARKUP);
  await maker.dialog.getByRole("button", { name: "Publish" }).click();
  await page.getByRole("link", { name: "See it in the archive" }).click();
  await expect(maker.region("About")).toContainText("A remix of");
  await page.getByRole("link", { name: "Starts with X IS X" }).click();
  await expect(maker.region("Its levels")).toContainText(`Elite${MARKUP}`);
  const unmade = await (await server.fetch("/api/archive/baba/unmade")).json();
  expect(unmade.map(({ cell }: { cell: string }) => cell)).not.toContain("100000000000000000");

  await page.getByRole("link", { name: "Sign in" }).click();
  const form = page.getByRole("form", { name: "Sign up" });
  await form.getByLabel("Name").fill("Maker");
  await form.getByLabel("Password").fill("long enough");
  await form.getByRole("button").click();
  await page.getByRole("link", { name: "Your profile" }).click();
  await expect(page.getByText("1 level in 1 archive cell")).toBeVisible();
  await maker.region("Best level").getByRole("link").click();
  await expect(page.locator("img[src=x]")).toHaveCount(0);
  await maker.button("Withdraw").click();
  await maker.button("Withdraw it").click();
  await expect(maker.region("By people")).toContainText("No levels");
});

test("a file is imported, searched, found on the map and rated", async ({ visit }) => {
  const levels = [
    { name: `${MARKUP} walk`, author: MARKUP, ascii: "B12F13\nb....f" },
    { name: "Rock walk", author: MARKUP, ascii: "B12F13\nR15...\nb....f", solution: "rrrrr" },
    { name: "Ragged", ascii: "B12\nb" },
  ];
  const user = await visit("User", "/archive/files");
  const { page } = user;
  const buffer = Buffer.from(JSON.stringify({ levels }));
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "levels.json", mimeType: "application/json", buffer });
  await expect(page.getByRole("cell")).toHaveText([
    "Added, with Keke's solution",
    "Added",
    /Unreadable: row 2/,
  ]);

  await page.getByRole("link", { name: "Search" }).click();
  await page.getByLabel("Level name").fill("WALK");
  await page.getByLabel("Author").fill("onerror");
  await user.button("Search").click();
  await expect(user.region("Found").getByRole("link")).toHaveCount(2);
  await page.getByLabel(/^PUSH/).selectOption("at the start");
  await expect(user.region("Found").getByRole("link")).toHaveText([`Rock walk${MARKUP}`]);

  await page.getByRole("link", { name: "Map" }).click();
  for (const step of [1, 2, 3]) {
    await expect(page.locator(".crumbs a")).toHaveCount(step);
    await page.getByRole("link", { name: /^PUSH throughout:/ }).click();
  }
  await expect(user.region("Its levels")).toContainText("Rock walk");
  await page.getByRole("link", { name: "Statistics" }).click();
  await expect(user.region("Top authors")).toContainText(MARKUP);

  await page.getByRole("link", { name: "Rate" }).click();
  await page.getByRole("link", { name: "Sign in or sign up" }).click();
  const form = page.getByRole("form", { name: "Sign up" });
  await form.getByLabel("Name").fill("Rater");
  await form.getByLabel("Password").fill("long enough");
  await form.getByRole("button").click();
  await page.getByRole("link", { name: "Rate levels" }).click();
  await user.region("Level B").getByRole("button", { name: "Wait" }).click();
  await expect(user.region("Level B")).toContainText("1 move");
  const heading = (await user.region("Level B").getByRole("heading").innerText()).slice(2);
  // The pair is drawn at random, and a heading cuts the one long name short.
  const winner = heading === "<img src=x onerror=alert(1)…" ? `${MARKUP} walk` : heading;
  for (const choice of await page.getByRole("radio", { name: "B", exact: true }).all())
    await choice.check();
  await user.button("Send").click();
  await expect(page.getByText("You have compared 1 pair")).toBeVisible();
  const top = await (await page.request.get("/api/levels?order=top")).json();
  expect(top.levels[0].name).toBe(winner);
  await expect(page.locator("img[src=x]")).toHaveCount(0);
});
