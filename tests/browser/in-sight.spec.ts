// What matters stays in sight: the verdict, the whole grid, new proposals and bots' answers.

import { expect, type Locator } from "@playwright/test";
import { PHONE, test } from "./fixtures";
import type { Person } from "./person";

/** Taller than it is wide, so that it fills a phone's board. */
const TALL = ["B12F13", "b....f", ...Array(10).fill("......")];
const level = TALL.join("\n");

async function expectBelowTheGrid(person: Person, banner: Locator): Promise<void> {
  await banner.waitFor();
  const gap = async () => {
    const [, gridEnds] = await person.locate({ x: 0, y: TALL.length - 0.5 });
    return ((await banner.boundingBox())?.y ?? 0) - gridEnds;
  };
  await expect.poll(gap).toBeGreaterThan(0);
}

test("on a phone, news covers neither the verdict nor the grid", async ({ server, visit }) => {
  const link = server.link(await server.createRoom({ level }), "edit");
  const maker = await visit("Maker", link, PHONE);
  await expect(maker.verdict).toContainText("Solvable in 5");
  await maker.erase({ x: 1, y: 0 });
  await expect(maker.verdict).toContainText("Unsolvable");
  await expectBelowTheGrid(maker, maker.region("Suggestions"));
  await maker
    .region("Suggestions")
    .getByRole("button", { name: /Completes \w+ IS \w+\./ })
    .first()
    .click();

  await expect(maker.verdict).toContainText("Solvable in 5");
  await maker.play("ddddrrrrruuuu");
  await expectBelowTheGrid(maker, maker.region("Shortcuts found"));
  await (await visit("Other", link)).paint("rock", { x: 0, y: 5 });
  await expectBelowTheGrid(maker, maker.page.getByText("The level has changed"));
});

test("a new proposal comes into view, and only its cells are previewed", async ({
  server,
  visit,
}) => {
  const room = await server.createRoom({ level });
  const editor = await visit("Editor", server.link(room, "edit"));
  for (const [x, name] of ["Ada", "Bo"].entries()) {
    const helper = await visit(name, server.link(room, "suggest"));
    await helper.paint("rock", { x, y: 3 });
    await editor.button("Try this solver").scrollIntoViewIfNeeded();
    await helper.button("Propose 1 cell").click();
    await expect(editor.proposals.filter({ hasText: name })).toBeInViewport({ ratio: 0.9 });
    await expect(editor.page.locator(".proposal.shown")).toHaveText([new RegExp(name)]);
  }
});

test("Suggest now says so when the brush has nothing", async ({ server, visit }) => {
  const room = await server.createRoom({ level: "B12F13\n______\nb....f" });
  const maker = await visit("Maker", server.link(room, "edit"));
  await expect(maker.verdict).toContainText("Solvable in 5");
  await maker.button("Suggest now").click();
  await expect(maker.page.getByText("Brush: I found no edit")).toBeVisible();
});

test("names and titles of 200 characters are kept and fit, and longer ones are refused", async ({
  server,
  visit,
}) => {
  const [name, title] = ["N".repeat(200), "Tiles ".repeat(33).padEnd(200, "!")];
  const link = server.link(await server.createRoom({ level, bots: ["keke"] }), "edit");
  const maker = await visit("Maker", link, PHONE);
  const other = await visit("Other", link, PHONE);
  await maker.page.getByLabel("Title").fill(title);
  await maker.page.getByLabel("Title").fill(`${title}?`);
  await expect(maker.page.getByRole("alert")).toContainText("at most 200 characters");
  await expect(other.page.getByLabel("Title")).toHaveValue(title);
  await maker.page.getByLabel("Title").fill(title);

  await maker.button("People").click();
  await maker.page.getByLabel("Your name").fill(name);
  await maker.press("Enter");
  await other.button("People").click();
  await expect(other.region("Here now")).toContainText(name);
  await expect(other.button(`Follow ${name}`)).toBeInViewport({ ratio: 0.9 });
  await other.button(`Follow ${name}`).click();
  await expect(other.button("Stop following")).toBeInViewport({ ratio: 0.9 });

  const expectNoOverflow = async (box: Locator) =>
    expect(await box.evaluate((one) => one.scrollWidth - one.clientWidth)).toBe(0);
  await maker.button("People").click();
  await maker.paint("rock", { x: 0, y: 5 });
  await maker.button("Chat").click();
  await maker.page.getByLabel("Message").fill("Hello");
  await maker.press("Enter");
  await expect(maker.page.getByRole("log")).toContainText(name);
  await expectNoOverflow(maker.page.getByRole("log"));
  await maker.button("Publish").click();
  await maker.dialog.getByRole("button", { name: "Publish" }).click();
  await maker.page.getByRole("link", { name: "See it in the archive" }).click();
  await expect(maker.page.getByRole("heading", { name: title })).toBeVisible();
  await expect(maker.page.getByRole("link", { name })).toBeVisible();
  await expectNoOverflow(maker.page.locator(".intro"));
});
