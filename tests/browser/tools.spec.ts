// Each tool of the editor, by mouse, keyboard and touch.

import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { PHONE, test } from "./fixtures";

const BLANK = { width: 5, height: 4, bots: [] };
const at = (x: number, y: number) => ({ x, y });

test("line, rectangle, fill, pick, erase and the rule stamp each paint what they show", async ({
  server,
  visit,
}) => {
  const link = server.link(await server.createRoom(BLANK), "edit");
  const shows = (rows: string) => expect.poll(() => server.rows(link)).toEqual(rows.split(" "));
  const maker = await visit("Maker", link);
  await maker.button("Rectangle").click();
  await maker.paint("wall", at(0, 0), at(3, 2));
  await shows("wwww. w..w. wwww. .....");
  await maker.press("f");
  await maker.paint("lava", at(1, 1));
  await maker.press("l");
  await maker.paint("rock", at(4, 0), at(4, 3));
  await shows("wwwwr wllwr wwwwr ....r");
  await maker.press("i");
  await maker.drag(at(1, 1));
  await maker.drag(at(3, 3));
  await maker.press("e");
  await maker.drag(at(1, 0), at(2, 0));
  await maker.press("t");
  await maker.page.getByLabel("First word").selectOption("ROCK");
  await maker.page.getByLabel("Last word").selectOption("PUSH");
  await maker.drag(at(0, 3));
  await shows("w..wr wllwr wwwwr R15lr");
  await expect(maker.region("Active rules")).toContainText("ROCK IS PUSH");
  await maker.press("Control+z", "Control+z");
  await shows("wwwwr wllwr wwwwr ...lr");
});

test("a selection moves, a lasso takes any shape, and a copy crosses rooms as text", async ({
  server,
  visit,
}) => {
  const link = server.link(
    await server.createRoom({ level: "br...\nwk...\n.....\n.....", bots: [] }),
    "edit",
  );
  const permissions = ["clipboard-read", "clipboard-write"];
  const maker = await visit("Maker", link, { permissions });
  await maker.button("Select").click();
  await maker.drag(at(0, 0), at(1, 1));
  await maker.drag(at(0, 0), at(2, 1));
  await expect.poll(() => server.rows(link)).toEqual([".....", "..br.", "..wk.", "....."]);
  await maker.press("Escape", "q");
  await maker.drag(at(2, 1), at(3, 1), at(2, 2));
  await maker.press("Control+x");
  expect(await maker.page.evaluate(() => navigator.clipboard.readText())).toBe("br\nw.");
  await expect.poll(() => server.rows(link)).toEqual([".....", ".....", "...k.", "....."]);

  const other = server.link(await server.createRoom(BLANK), "edit");
  await maker.page.goto(other);
  await maker.sees("empty", at(0, 0));
  await maker.press("Control+v");
  await expect(maker.page.getByText("Press where it should go.")).toBeVisible();
  await maker.drag(at(3, 2));
  await expect.poll(() => server.rows(other)).toEqual([".....", ".....", "...br", "...w."]);
});

test("the grid grows and shrinks on any side, and is exported three ways", async ({
  server,
  visit,
}) => {
  const link = server.link(
    await server.createRoom({ level: "br\nwk", title: "Tiny", bots: [] }),
    "edit",
  );
  const maker = await visit("Maker", link);
  await maker.button(/Grid size/).click();
  for (const change of [
    "Add a column at the left",
    "Remove the top row",
    "Add a row at the bottom",
  ]) {
    await maker.button(change).click();
  }
  await expect.poll(async () => (await server.rows(link))[0]).toBe(".wk");
  await maker.press("Escape");
  const exported = async (format: string) => {
    const download = maker.page.waitForEvent("download");
    await maker.menu(`Export as ${format}`);
    return readFile(await (await download).path(), "latin1");
  };
  expect(await server.rows(link)).toEqual([".wk", "..."]);
  expect(JSON.parse(await exported("Keke JSON")).levels[0]).toMatchObject({
    name: "Tiny",
    author: "Maker",
  });
  expect(await exported("text")).toContain("_.wk_");
  expect(await exported("PNG")).toMatch(/^\x89PNG/);
});

test("two people undo over each other, and each takes back only what is still theirs", async ({
  server,
  visit,
}) => {
  const link = server.link(await server.createRoom(BLANK), "edit");
  const shows = (row: string) => expect.poll(async () => (await server.rows(link))[0]).toBe(row);
  const [first, second] = [await visit("First", link), await visit("Second", link)];
  await first.paint("wall", at(0, 0), at(3, 0));
  await second.sees("wall", at(3, 0));
  await second.paint("rock", at(2, 0), at(4, 0));
  await first.sees("rock", at(2, 0));
  await first.button("Undo").click();
  await shows("..rrr");
  await second.button("Undo").click();
  await shows("..ww.");
  await first.button("Redo").click();
  await shows("wwww.");
});

test("an editor suggests by choice, and the proposal is taken in part", async ({
  server,
  visit,
}) => {
  const link = server.link(await server.createRoom(BLANK), "edit");
  const [author, editor] = [await visit("Author", link), await visit("Editor", link)];
  await author.button("Suggest instead of painting").click();
  await author.paint("wall", at(0, 0), at(3, 0));
  await author.button("Propose 4 cells").click();
  await editor.button("Take it in part").click();
  await editor.drag(at(1, 0));
  await editor.page.getByLabel("row 1, column 4").uncheck();
  await editor.button("Accept 2").click();
  await expect.poll(async () => (await server.rows(link))[0]).toBe("w.w..");
});

test("a level is drawn, moved about and won by the keyboard alone", async ({ server, visit }) => {
  const link = server.link(
    await server.createRoom({ level: "B12F13\n......\n..f...", bots: [] }),
    "edit",
  );
  const maker = await visit("Maker", link);
  const board = maker.page.getByRole("application");
  await board.waitFor();
  while (!(await board.evaluate((element) => element === document.activeElement)))
    await maker.press("Tab");
  await maker.press("ArrowDown", "l", "Space", "ArrowRight", "Space");
  await maker.press("Delete", "v", "ArrowLeft", "Space", "Space", "Space", "ArrowDown", "Space");
  await expect.poll(() => server.rows(link)).toEqual(["B12F13", "......", "b.f..."]);
  await maker.press("p");
  await maker.button("Restart").waitFor();
  await maker.press("ArrowRight", "ArrowRight");
  await expect(maker.page.getByText("Won in 2 moves!")).toBeVisible();
});

test("on a phone a finger paints, two zoom without painting, and a swipe moves", async ({
  server,
  visit,
}) => {
  const link = server.link(
    await server.createRoom({ level: "B12F13\n......\nb.....", bots: [] }),
    "edit",
  );
  const maker = await visit("Maker", link, PHONE);
  await maker.page.getByRole("radio", { name: "flag", exact: true }).tap();
  await maker.touch([at(1, 2), at(3, 2)]);
  const cell = async () => (await maker.page.getByTestId("first-cell").boundingBox())?.width ?? 0;
  const fitted = await cell();
  await maker.touch([at(2, 1), at(1, 1)], [at(3, 1), at(4, 1)]);
  await expect.poll(cell).toBeGreaterThan(1.5 * fitted);
  await expect.poll(() => server.rows(link)).toEqual(["B12F13", "......", "bfff.."]);
  await maker.button("Fit to the window").tap();
  await maker.button("Play").tap();
  await maker.button("Restart").waitFor();
  await maker.touch([at(1, 1), at(4, 1)]);
  await expect(maker.page.getByText("Won in 1 move!")).toBeVisible();
});
