// A play that nobody shares. The rules live on the server, so its frames are fetched.

import { batch, computed, signal } from "@preact/signals";
import { explain, replay } from "../api";
import type { Action, Frame, Level } from "../generated";

export class SoloPlay {
  /** Frame n follows move n. They lag behind the moves while a request is under way. */
  readonly frames = signal<Frame[]>([]);
  readonly frame = computed(() => this.frames.value.at(-1));
  readonly error = signal<string | null>(null);
  private fetching = false;
  /** Counts the times that moves were taken back, which outdates an answer on its way. */
  private rewinds = 0;

  constructor(
    readonly level: Level,
    public moves = "",
  ) {
    void this.catchUp();
  }

  move(action: Action): void {
    if (this.over) return;
    this.moves += action;
    void this.catchUp();
  }

  undo(): void {
    this.rewind(Math.max(this.moves.length - 1, 0));
  }

  restart(): void {
    this.rewind(0);
  }

  /** Fetches the frames that are missing, one request at a time. */
  async catchUp(): Promise<void> {
    if (this.fetching) return;
    this.fetching = true;
    try {
      while (this.frames.value.length <= this.moves.length && !this.over) {
        const { level, moves, rewinds } = this;
        const { frames } = await replay({ level, moves, from: this.frames.value.length });
        if (rewinds !== this.rewinds) continue;
        if (frames.length === 0) break;
        batch(() => {
          this.frames.value = [...this.frames.value, ...frames];
          this.error.value = null;
        });
      }
      // Keys pressed after the end were never turns.
      this.moves = this.moves.slice(0, this.frames.value.length - 1);
    } catch (error) {
      this.error.value = explain(error);
    }
    this.fetching = false;
  }

  private get over(): boolean {
    return this.frame.value?.outcome === "won";
  }

  private rewind(moves: number): void {
    this.rewinds += 1;
    this.moves = this.moves.slice(0, moves);
    this.frames.value = this.frames.value.slice(0, moves + 1);
  }
}
