import { expect, test, vi } from "vitest";
import type { ReplayRequest } from "../generated";
import { AttemptPlayback } from "./attemptPlayback";

// A server that names each frame by its moves, and gives two at a time, as for a large level.
vi.mock("../api.generated", () => ({
  replayMoves: async ({ moves, from = 0 }: ReplayRequest) => ({
    frames: [from, from + 1].filter((n) => n <= moves.length).map((n) => moves.slice(0, n)),
    next: from + 2 <= moves.length ? from + 2 : null,
  }),
}));

test("each step of an attempt shows the position that its undos and restarts leave", async () => {
  const playback = new AttemptPlayback({ game: "sokoban", rows: [] }, "zrudzzlxdz");
  const steps = [...["", "", "r", "ru", "rud", "ru", "r", "rl", "", "d", ""].entries()];
  for (const [step, moves] of [...steps, ...steps.toReversed()]) {
    playback.seek(step);
    await vi.waitFor(() => expect(playback.frame.value).toBe(moves), { interval: 1 });
    expect(playback.made).toBe(moves);
  }
});
