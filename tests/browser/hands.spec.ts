// Held keys, clicks and drags in play, hints, and a connection that drops.

import { expect } from "@playwright/test";
import type { Level } from "../../client/src/generated";
import type { Server } from "../tilejam";
import { PHONE, test } from "./fixtures";
import { createPack } from "./packs";
import type { Person } from "./person";

const YARD: Level = {
  game: "sokoban",
  rows: ["#######", "#@----#", "#--$--#", "#---.-#", "#-----#", "#######"],
};
const SOLUTION = "drrurd";

const tally = ({ page }: Person) => page.locator(".pad .tally");

const PLACES = {
  alone: (server: Server) => server.publish(YARD, SOLUTION),
  "in a room": async (server: Server) =>
    server.link(
      await server.createRoom({ game: YARD.game, level: YARD.rows.join("\n"), bots: [] }),
      "edit",
    ),
};

async function begin(player: Person): Promise<Person> {
  if (player.page.url().includes("/r/")) await player.play("");
  await expect(tally(player)).toHaveText("0 moves · 0 pushes");
  return player;
}

/** Whether the board has the red of the mark on a stuck box. */
const showsStuck = ({ page }: Person) =>
  page
    .locator(".surface canvas")
    .first()
    .evaluate((canvas: HTMLCanvasElement) => {
      const copy = new OffscreenCanvas(canvas.width + 1, canvas.height).getContext("2d");
      if (!copy) throw new Error("There is no canvas.");
      copy.fillStyle = getComputedStyle(canvas).getPropertyValue("--bad");
      copy.fillRect(0, 0, 1, 1);
      copy.drawImage(canvas, 1, 0);
      const pixels = new Uint32Array(
        copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer,
      );
      return pixels.lastIndexOf(pixels[0] ?? 0) > 0;
    });

for (const [place, open] of Object.entries(PLACES)) {
  test(`${place}, a click walks, a drag pushes, and one undo takes either back`, async ({
    server,
    visit,
  }) => {
    const player = await begin(await visit("Player", await open(server)));
    await player.click({ x: 5, y: 2 });
    await expect(tally(player)).toHaveText("5 moves · 0 pushes");
    await player.drag({ x: 3, y: 2 }, { x: 0, y: 0 });
    await expect(player.page.getByText("No way was found")).toBeVisible();
    // The mark on a cell that there is no way to has the same colour, and fades.
    await expect.poll(() => showsStuck(player)).toBe(false);
    await player.drag({ x: 3, y: 2 }, { x: 1, y: 2 });
    await expect(tally(player)).toHaveText("8 moves · 2 pushes");
    await expect.poll(() => showsStuck(player)).toBe(true);
    await player.press("z");
    await expect(tally(player)).toHaveText("5 moves · 0 pushes");
    await expect.poll(() => showsStuck(player)).toBe(false);
    await player.press("z");
    await expect(tally(player)).toHaveText("0 moves · 0 pushes");
    await player.click({ x: 3, y: 2 });
    await player.click({ x: 4, y: 3 });
    await expect(player.page.getByText("Won in 6 moves!")).toBeVisible();
  });

  test(`${place}, the board says that the connection has dropped, and play goes on`, async ({
    server,
    visit,
  }) => {
    const player = await begin(await visit("Player", await open(server)));
    player.allowError(/ERR_|WebSocket/);
    const notice = player.page.locator(".banners").getByText(/connection|offline/i);
    await player.move("d");
    await expect(tally(player)).toHaveText(/^1 move/);
    await server.restart(async () => {
      if (place === "alone") for (const key of "rrur") await player.move(key);
      await expect(notice).toBeVisible();
    });
    await expect(notice).toBeHidden();
    if (place !== "alone") for (const key of "rrur") await player.move(key);
    await player.move("d");
    await expect(player.page.getByText("Won in 6 moves!")).toBeVisible();
  });
}

test("a held key repeats, the newest wins, and none runs on into the next level", async ({
  server,
  visit,
}) => {
  const file =
    "#######\n#@    #\n##### #\n#####$#\n#####.#\n#######\n\n###\n#@#\n# #\n#$#\n#.#\n###\n";
  const { play } = await createPack(server, "sokoban", file);
  const player = await begin(await visit("Player", play));
  const { keyboard } = player.page;
  await keyboard.down("ArrowRight");
  await expect(tally(player)).toHaveText(/^4 moves/);
  await keyboard.down("ArrowLeft");
  await expect(tally(player)).toHaveText(/^8 moves/);
  await keyboard.up("ArrowLeft");
  await expect(tally(player)).toHaveText(/^12 moves/);
  await keyboard.down("ArrowDown");
  await expect(player.page.getByText("Won in 14 moves!")).toBeVisible();
  await player.press("Enter");
  await begin(player);
  // The system's repeat of the key that is still down. Had it counted, the next key would win.
  await keyboard.down("ArrowDown");
  await player.press("s");
  await expect(tally(player)).toHaveText("1 move · 0 pushes");
});

test("on a phone, a tap walks and a held button repeats", async ({ server, visit }) => {
  const player = await begin(await visit("Player", await PLACES.alone(server), PHONE));
  await player.page.touchscreen.tap(...(await player.locate({ x: 1, y: 4 })));
  await expect(tally(player)).toHaveText(/^3 moves/);
  await player.button("Up").tap();
  await expect(tally(player)).toHaveText(/^4 moves/);
  await player.button("Undo move").hover();
  await player.page.mouse.down();
  await expect(tally(player)).toHaveText(/^0 moves/);
});

test("a hint is for one position, and a playtest has none", async ({ server, visit }) => {
  const player = await begin(await visit("Player", await PLACES.alone(server)));
  const hint = player.page.getByText(/Keke wins from here/);
  await player.press("h");
  await expect(hint).toContainText("in 6 moves");
  for (const key of "rrd") await player.move(key);
  await expect(tally(player)).toHaveText("3 moves · 1 push");
  await expect(hint).toBeHidden();
  await player.move("d");
  await expect(tally(player)).toHaveText("4 moves · 2 pushes");
  await player.button("Hint").click();
  await expect(player.page.getByText("This position cannot be won.")).toBeVisible();

  const { play } = await createPack(server, "sokoban", YARD.rows.join("\n"));
  const tester = await begin(await visit("Tester", play));
  await expect(tester.button("Hint")).toHaveCount(0);
});

test("a pack lists the rules in force", async ({ server, visit }) => {
  const ascii = "_______\n_B12.._\n_F13.f_\n_....._\n_R16.._\n_b...._\n_______";
  const { play } = await createPack(server, "baba", JSON.stringify({ levels: [{ ascii }] }));
  const player = await visit("Player", play);
  const rules = player.region("Active rules").getByRole("listitem");
  await expect(rules).toHaveCount(3);
  await player.move("u");
  await expect(rules).toHaveCount(2);
  expect(await player.barriers()).toEqual([]);
});

test("in the full Baba, a click walks, or inspects what cannot be walked to", async ({
  server,
  visit,
}) => {
  const level = "BABA IS YOU . .\nbaba . tile . wall\nWALL IS STOP . .";
  const room = await server.createRoom({ game: "baba_full", level, bots: [] });
  const player = await visit("Player", server.link(room, "edit"));
  await player.play("");
  await player.click({ x: 2, y: 1 });
  await expect(tally(player)).toHaveText("2 moves");
  await player.click({ x: 4, y: 1 });
  await expect(player.region("Inspection")).toContainText("WALL IS STOP");
});
