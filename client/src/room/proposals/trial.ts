// A proposal that one person is trying: the level as it would be, their play of it, and a solution.

import { computed, signal } from "@preact/signals";
import { giveHint, replayMoves } from "../../api.generated";
import type { Change, Level, Moves, Proposal, Verdict } from "../../generated";
import { errorMessage } from "../../http";
import { withChanges } from "../../level/grid";
import { Playback } from "../../play/playback";
import { SoloPlay } from "../../play/solo";

export class Trial {
  readonly level: Level;
  readonly play: SoloPlay;
  /** The solution, while it is on the board in place of the play. */
  readonly playback = signal<Playback | null>(null);
  /** Why Keke could not be asked. */
  readonly error = signal<string | null>(null);
  /** Whether each of the likely moves wins, once that is known. */
  readonly replayed = signal(new Map<Moves, boolean>());
  /** The shortest of the wins that are known. */
  private readonly win = signal<Moves | null>(null);
  private readonly searched = signal<Verdict | null>(null);

  readonly frame = computed(() => (this.playback.value ?? this.play).frame.value);

  /** None until a win is known or Keke has answered. */
  readonly verdict = computed<Verdict | null>(() => {
    const [solution, searched] = [this.win.value, this.searched.value];
    if (solution === null) return searched;
    return {
      status: "solved",
      solution,
      shortest: searched?.status === "solved" && searched.shortest,
    };
  });

  /**
   * `changes` are the part of the proposal that is tried, on the level `base`. `likely` are moves
   * that may win it, which matter where Keke cannot find a way in a few seconds.
   */
  constructor(
    readonly proposal: Proposal,
    readonly changes: Change[],
    readonly base: Level,
    likely: Moves[],
  ) {
    this.level = withChanges(base, changes);
    this.play = new SoloPlay(this.level);
    this.play.frame.subscribe((frame) => {
      if (frame?.outcome === "won") this.keep(this.play.moves.peek());
    });
    // The search reports a server that does not answer.
    for (const moves of new Set(likely)) this.replay(moves).catch(() => {});
    void this.search();
  }

  /** Without a solution, it goes back to the play. */
  watch(solution: Moves | null): void {
    this.playback.value = solution === null ? null : new Playback(this.level, solution);
  }

  async search(): Promise<void> {
    this.error.value = null;
    try {
      const verdict = await giveHint({ level: this.level, moves: "" });
      if (verdict.status === "solved") this.keep(verdict.solution);
      this.searched.value = verdict;
    } catch (error) {
      this.error.value = errorMessage(error);
    }
  }

  private async replay(moves: Moves): Promise<void> {
    const { won } = await replayMoves({ level: this.level, moves, from: moves.length });
    if (won !== null) this.keep(moves.slice(0, won));
    this.replayed.value = new Map(this.replayed.value).set(moves, won !== null);
  }

  private keep(win: Moves): void {
    if (win.length < (this.win.peek()?.length ?? Infinity)) this.win.value = win;
  }
}
