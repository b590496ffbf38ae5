import { beforeEach, expect, test, vi } from "vitest";
import type { Level } from "../generated";

/** Its items are its own keys, as a browser's are. */
function storageOf(characters: number): Record<string, string> {
  const items: Record<string, string> = {};
  return Object.setPrototypeOf(items, {
    getItem: (name: string) => items[name] ?? null,
    removeItem: (name: string) => delete items[name],
    setItem(name: string, text: string) {
      if (characters < Infinity && JSON.stringify({ ...items, [name]: text }).length > characters)
        throw new Error("The storage is full.");
      items[name] = text;
    },
  });
}

function reload() {
  vi.resetModules();
  return import("./progress");
}

const level = (length: number): Level => ({ game: "sokoban", rows: [`@$${"-".repeat(length)}.`] });

beforeEach(() => {
  vi.stubGlobal("addEventListener", () => {});
  vi.stubGlobal("localStorage", storageOf(Infinity));
});

test("the shortest win and the position survive a reload, for that level alone", async () => {
  const before = await reload();
  for (const moves of [9, 5, 7]) before.recordWin(level(1), moves);
  before.recordPosition(level(1), "rl");
  const { progressOf } = await reload();
  expect(progressOf(level(1))).toMatchObject({ best: 5, position: "rl" });
  expect(progressOf(level(2))).toBeUndefined();
});

test("a lesson that was won before bests were kept still counts", async () => {
  localStorage.setItem("tilejam.lessons", " abc def");
  const { wonMark } = await reload();
  expect(wonMark({ level: level(1), id: "def" })).toBe("✓ Won");
  expect(wonMark({ level: level(1), id: "de" })).toBeUndefined();
});

test("past the limits, the oldest positions go, and levels that were not won go first", async () => {
  const { MAX_LEVELS, MAX_MOVES, recordWin } = await reload();
  recordWin(level(0), 1);
  for (let other = 0; other < MAX_LEVELS; other++)
    localStorage.setItem(`tilejam.progress.${other}`, JSON.stringify({ at: Date.now() + 1 }));
  const before = await reload();
  vi.setSystemTime(Date.now() + 1000);
  for (const length of [1, 2, 3]) before.recordPosition(level(length), "r".repeat(MAX_MOVES / 2));
  vi.useRealTimers();

  const { progressOf } = await reload();
  const kept = [1, 2, 3].map((length) => progressOf(level(length))?.position !== undefined);
  expect(kept).toEqual([false, true, true]);
  expect(progressOf(level(0))?.best).toBe(1);
  const names = Object.keys(localStorage).filter((name) => name.includes("progress"));
  expect(names).toHaveLength(MAX_LEVELS);
});

test("in a full storage, positions make room for a win", async () => {
  vi.stubGlobal("localStorage", storageOf(1000));
  const before = await reload();
  for (let moves = 700; moves < 1000; moves++) before.recordPosition(level(1), "r".repeat(moves));
  before.recordWin(level(2), 3);
  expect((await reload()).progressOf(level(2))?.best).toBe(3);
});

test("without storage, progress lasts as long as the page", async () => {
  vi.stubGlobal("localStorage", undefined);
  const { recordWin, hasWon } = await reload();
  recordWin(level(1), 3);
  expect(hasWon({ level: level(1) })).toBe(true);
});

test("a damaged item is passed over", async () => {
  (await reload()).recordPosition(level(1), "r");
  const name = Object.keys(localStorage).find((name) => name.includes("progress")) ?? "";
  for (const text of ["{", "null", '{"at": 1, "position": "<b>", "best": "few"}']) {
    localStorage.setItem(name, text);
    const { position, best } = (await reload()).progressOf(level(1)) ?? {};
    expect([position, best]).toEqual([undefined, undefined]);
  }
});
