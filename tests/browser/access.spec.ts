// Every screen, wide and light and then on a phone and dark, has no serious barrier.

import { expect } from "@playwright/test";
import { PHONE, test } from "./fixtures";

const PAGES = [
  "/",
  "/learn",
  "/lobby",
  "/archive",
  "/packs/lessons-sokoban",
  "/archive/map",
  "/archive/search",
  "/archive/statistics",
  "/account",
];

for (const [name, options] of [
  ["wide and light", { colorScheme: "light" }],
  ["on a phone and dark", { ...PHONE, colorScheme: "dark" }],
] as const) {
  test(`axe finds nothing serious, ${name}`, async ({ server, visit }) => {
    const room = await server.createRoom({ level: "B12F13\n......\nb..rf." });
    // Text that is still fading in would be measured as too faint.
    const user = await visit("Newcomer", server.link(room, "owner"), {
      ...options,
      reducedMotion: "reduce",
    });
    const check = async () => expect(await user.barriers(), user.page.url()).toEqual([]);
    await expect(user.verdict).toContainText("Solvable");
    await check();
    await user.button("Share").click();
    await check();
    await user.button("Close").click();
    await user.play("r");
    await check();
    await user.menu("History");
    await check();
    for (const path of PAGES) {
      await user.page.goto(path, { waitUntil: "networkidle" });
      await check();
    }
  });
}
