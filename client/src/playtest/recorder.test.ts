import { beforeEach, expect, test, vi } from "vitest";
import { movesAfter } from "./inputs";
import type { Attempt } from "./outbox";
import { Recorder, TICK_MS } from "./recorder";

/** A tester at a level that `rrr` wins, who begins at `position`. */
function tester(position = "", unfinished?: Attempt) {
  const sent: Attempt[] = [];
  const outbox = { send: (attempt: Attempt) => sent.push(attempt), unfinished: () => unfinished };
  const recorder = new Recorder(outbox, { id: "level", version: "version" }, true);
  let inputs = position;
  recorder.reach({ moves: position, won: false, restarted: false });
  const press = (keys: string) => {
    for (const key of keys) {
      inputs += key;
      const moves = movesAfter(inputs);
      recorder.reach({ moves, won: moves.endsWith("rrr"), restarted: key === "x" });
    }
  };
  const wait = (ticks: number) => {
    for (let tick = 0; tick < ticks; tick++) {
      vi.advanceTimersByTime(TICK_MS);
      recorder.tick();
    }
  };
  return { recorder, sent, press, wait };
}

beforeEach(() => void vi.useFakeTimers());

test("the first move is sent at once, later ones together, and all of it on leaving", () => {
  const { recorder, sent, press, wait } = tester();
  press("rrzxu");
  wait(1);
  press("d");
  recorder.leave();
  expect(sent.map(({ inputs, moves, ended }) => [inputs, moves, ended])).toEqual([
    ["r", "r", false],
    ["rrzxu", "u", false],
    ["rrzxud", "ud", true],
  ]);
  expect(new Set(sent.map(({ id }) => id)).size).toBe(1);
});

test("a glance at a level is no attempt, and a long look is one", () => {
  const [glancer, thinker] = [tester(), tester()];
  glancer.wait(1);
  glancer.recorder.leave();
  thinker.wait(6);
  expect([glancer.sent.length, thinker.sent.length]).toEqual([0, 2]);
});

test("time counts, and the server hears, only while the tab is visible", () => {
  const { recorder, sent, press, wait } = tester();
  press("r");
  wait(1);
  recorder.lookAway();
  const posts = sent.length;
  wait(100);
  expect(sent).toHaveLength(posts);
  recorder.arrive();
  wait(1);
  press("rr");
  expect(sent.at(-1)).toMatchObject({ won: true, ended: true });
  expect(sent.at(-1)?.millis).toBeCloseTo(2 * TICK_MS, -2);
});

test("a tester who walks away from the screen stops being shown as playing", () => {
  const { sent, press, wait } = tester();
  press("r");
  wait(1200);
  expect(sent.filter(({ ended }) => ended)).toEqual([sent.at(-1)]);
  expect(sent.at(-1)?.millis).toBeCloseTo(10 * 60_000, -3);
});

test("an attempt goes on after a reload, with the moves that were not yet sent", () => {
  const before = tester();
  before.press("ulz");
  before.recorder.leave();
  const left = before.sent.at(-1);
  const after = tester("ur", left);
  after.press("rr");
  expect(after.sent.at(-1)).toMatchObject({ id: left?.id, inputs: "ulzrrr", won: true });
});

test("undoing a win never takes it back, and a restart begins another attempt", () => {
  const { recorder, sent, press, wait } = tester();
  press("urrr");
  const posts = sent.length;
  press("zrzz");
  wait(10);
  recorder.leave();
  expect(sent).toHaveLength(posts);
  press("xd");
  expect(sent.at(-1)).toMatchObject({ inputs: "d", won: false });
  expect(sent.at(-1)?.id).not.toBe(sent[0]?.id);
});
