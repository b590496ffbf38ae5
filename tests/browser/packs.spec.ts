// Designing a pack as a team.

import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { PHONE, test } from "./fixtures";
import type { Person } from "./person";

/** A corridor in which the box is pushed so many times. */
const corridor = (pushes: number) => {
  const wall = "#".repeat(pushes + 4);
  return `${wall}\n#@$${" ".repeat(pushes - 1)}.#\n${wall}`;
};

/** Each level is given by its rows, or by the length of its corridor. */
type Levels = Record<string, string | number>;

function fileOf(levels: Levels) {
  const text = Object.entries(levels).map(
    ([name, rows]) => `${typeof rows === "number" ? corridor(rows) : rows}\nTitle: ${name}\n`,
  );
  return { name: "Corridors.xsb", mimeType: "text/plain", buffer: Buffer.from(text.join("\n")) };
}

const cards = ({ page }: Person) => page.getByRole("list", { name: "Levels" }).locator(".card");
const card = (person: Person, name: string) =>
  cards(person).filter({ has: person.page.getByTitle(name, { exact: true }) });

async function allSee(people: Person[], names: string[]): Promise<void> {
  for (const person of people) {
    await expect(cards(person).locator("strong")).toHaveText(names);
    await expect(person.saving).toHaveText("Saved");
  }
}

async function openAsPack(person: Person, levels: Levels): Promise<void> {
  await person.page.locator("input[type=file]").setInputFiles(fileOf(levels));
  await person.button("Open as a pack").click();
  await cards(person).first().waitFor();
}

/** Where a card's grip is, once the card has come to rest. */
async function gripOf(person: Person, name: string): Promise<{ x: number; y: number }> {
  const grip = card(person, name).locator(".grip");
  await grip.click({ trial: true });
  const box = await grip.boundingBox();
  if (!box) throw new Error(`${name} is not in sight.`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

test("two people build and reorder a pack at once", async ({ visit }) => {
  const ann = await visit("Ann", "/");
  await ann.button("Sokoban").click();
  await ann.button("Start a pack").click();
  await ann.page.getByLabel("Title").fill("Corridors");
  await ann.press("Enter");
  const ben = await visit("Ben", await ann.shareLink("Edit"));
  const both = [ann, ben];
  await expect(ben.page.getByLabel("Title")).toHaveValue("Corridors");

  await ann.page.locator("input[type=file]").setInputFiles(fileOf({ A: 1, B: 2, C: 3 }));
  await allSee(both, ["A", "B", "C"]);
  await ann.press("Control+z");
  await allSee(both, []);
  await ann.press("Control+Shift+z");
  await allSee(both, ["A", "B", "C"]);
  await card(ben, "C").focus();
  await ben.press("d");
  await expect(cards(ben).nth(3)).toBeFocused();
  await ben.press("r");
  await expect(ben.page.getByRole("textbox", { name: "Name" })).toBeFocused();
  await ben.press("D", "Enter");
  await allSee(both, ["A", "B", "C", "D"]);

  // Ben moves a level by keyboard while Ann is in the middle of dragging another.
  const [from, to] = [await gripOf(ann, "A"), await gripOf(ann, "D")];
  await ann.page.mouse.move(from.x, from.y);
  await ann.page.mouse.down();
  await ann.page.mouse.move(to.x, to.y, { steps: 4 });
  await ben.press("Shift+ArrowLeft", "Shift+ArrowLeft");
  await expect(card(ann, "D").locator(".place")).toHaveText("1");
  await ann.page.mouse.up();
  await allSee(both, ["D", "B", "C", "A"]);
  await expect(card(ben, "D")).toBeFocused();

  await ben.press("ArrowRight", "Delete");
  await allSee(both, ["D", "C", "A"]);
  await ben.button("Undo").click();
  await allSee(both, ["D", "B", "C", "A"]);
  await expect(card(ann, "B")).toContainText("Solvable in 2 moves");
  expect(await ann.barriers()).toEqual([]);

  await card(ben, "B").click();
  const bar = ben.page.getByRole("navigation", { name: "Pack" });
  await expect(bar).toContainText("2 of 4");
  await expect(card(ann, "B").getByRole("img", { name: "Ben is here" })).toBeVisible();
  await ben.paint("solid", { x: 3, y: 1 });
  await expect(card(ann, "B")).toContainText("Unsolvable");

  await ben.press("]");
  await expect(bar).toContainText("3 of 4");
  await expect(ben.page.getByLabel("Title")).toHaveValue("C");
  await expect(card(ann, "C").getByRole("img", { name: "Ben is here" })).toBeVisible();
  await expect(card(ann, "B").getByRole("img")).toHaveCount(0);
  await bar.getByRole("link", { name: "Back to Corridors" }).click();
  await expect(card(ben, "C")).toBeFocused();

  await ben.page.goto("/");
  await expect(ben.region("Your drafts").getByRole("link")).toHaveText([/Corridors.*4 levels/]);
});

test("a suggested order is shown first, then applied, exported and undone", async ({ visit }) => {
  const ann = await visit("Ann", "/");
  await openAsPack(ann, {
    Hard: "########\n#      #\n# $ $  #\n#  @ $ #\n#.    .#\n#.######\n########",
    Easy: 1,
    Middling: "######\n#    #\n#@$  #\n#  . #\n######",
  });
  await expect(ann.region("Difficulty")).toContainText("Estimated from the solutions");
  await ann.button("Suggest an order").click();
  await allSee([ann], ["Easy", "Middling", "Hard"]);
  await ann.button("Keep my order").click();
  await allSee([ann], ["Hard", "Easy", "Middling"]);

  await ann.button("Suggest an order").click();
  await ann.button("Apply").click();
  const [saved] = await Promise.all([ann.page.waitForEvent("download"), ann.menu(/^Export as/)]);
  expect(await readFile(await saved.path(), "utf8")).toMatch(/Easy.*Middling.*Hard/s);
  await ann.press("Control+z");
  await allSee([ann], ["Hard", "Easy", "Middling"]);
  await ann.page.reload();
  await allSee([ann], ["Hard", "Easy", "Middling"]);
});

test("a finger moves a level by its grip, in a pack of 1,000 of which few are drawn", async ({
  visit,
}) => {
  const ann = await visit("Ann", "/", PHONE);
  const levels = Array.from({ length: 1000 }, (_, n) => [`L${n + 1}`, 1 + (n % 9)]);
  await openAsPack(ann, Object.fromEntries(levels));
  const [from, to] = [await gripOf(ann, "L1"), await gripOf(ann, "L2")];
  const devtools = await ann.page.context().newCDPSession(ann.page);
  await devtools.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [from] });
  await devtools.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: [to] });
  await devtools.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await expect(cards(ann).first()).toContainText("L2");

  await ann.button("Options for L1").click();
  await ann.button("Move to…").click();
  await ann.dialog.getByRole("spinbutton").fill("1000");
  await ann.button("Move").click();
  await expect(card(ann, "L1")).toBeInViewport();
  await expect(card(ann, "L1").locator(".place")).toHaveText("1000");
  expect(await cards(ann).count()).toBeLessThan(20);
});

test("the page says when it is offline, catches up, and closes once its link is replaced", async ({
  visit,
}) => {
  const ann = await visit("Ann", "/");
  await openAsPack(ann, { A: 1, B: 2 });
  const ben = await visit("Ben", await ann.shareLink("Edit"));
  ben.allowError(/Failed to load resource/);
  await card(ben, "A").focus();
  await ben.page.context().setOffline(true);
  await ben.press("Delete");
  await expect(ben.page.getByText("The server cannot be reached")).toBeVisible();
  await expect(ben.saving).toContainText("Offline");
  await card(ann, "B").press("Shift+Home");
  await ben.page.context().setOffline(false);
  await allSee([ann, ben], ["B", "A"]);

  await ann.button("Share").click();
  await ann.button("Replace the edit link").click();
  await ann.button("Replace").click();
  await expect(ben.page.getByText("You cannot open this pack")).toBeVisible();
  await ann.button("Replace the owner link").click();
  await ann.button("Replace").click();
  await expect(ann.dialog).toHaveCount(0);
  await ann.page.reload();
  await ann.menu("Delete the pack");
  await ann.button("Delete for good").click();
  await expect(ann.button("New room")).toBeVisible();
  await expect(ann.region("Your drafts")).toHaveCount(0);
});

test("a pack starts from a room, and from levels of the archive in the order chosen", async ({
  visit,
}) => {
  const ann = await visit("Ann", "/");
  await ann.button("Basic level").click();
  await ann.page.getByLabel("Title").fill("Opening");
  await expect(ann.saving).toHaveText("Saved");
  await ann.menu("Start a pack with it");
  await allSee([ann], ["Opening"]);

  await ann.page.goto("/archive");
  await ann.button("Make a pack").click();
  const offered = ann.dialog.locator(".card strong");
  const names = [await offered.nth(2).innerText(), await offered.nth(0).innerText()];
  await offered.nth(2).click();
  await offered.nth(0).click();
  await ann.button("Make a pack of 2 levels").click();
  await allSee([ann], names);
});
