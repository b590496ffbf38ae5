// A solution being watched: which of its frames shows, and whether it is running.
//
// A solution can have 100,000 moves, so only the frames around the one that shows are fetched.

import { batch, signal } from "@preact/signals";
import { replayMoves } from "../api.generated";
import type { Frame, Level, Moves } from "../generated";
import { errorMessage } from "../http";

/** Frames to keep loaded on each side of the one that shows. */
const MARGIN = 8;
const FRAMES_FETCHED = 100;
/** Enough moves to see how a position came about. */
const RUN_UP = 4;

export class Playback {
  readonly step = signal(0);
  readonly running = signal(true);
  /** The frame of `step`. After a seek, the old frame stays until the new one arrives. */
  readonly frame = signal<Frame | undefined>(undefined);
  readonly error = signal<string | null>(null);
  /** Frame `first` and those that follow it. Frame n follows move n. */
  private held: { first: number; frames: Frame[] } = { first: 0, frames: [] };
  private fetching = false;

  /** Given `stopAt`, it begins a little before that move, and pauses after it. */
  constructor(
    readonly level: Level,
    readonly moves: Moves,
    private readonly stopAt?: number,
  ) {
    if (stopAt !== undefined) this.step.value = Math.max(stopAt - RUN_UP, 0);
    void this.fetchFrames();
  }

  /** The moves up to the step that shows. */
  get made(): Moves {
    return this.moves.slice(0, this.step.value);
  }

  /** Advances one frame, if it is running and that frame is loaded. */
  tick(): void {
    if (!this.running.value) return;
    const next = this.step.value + 1;
    if (this.frameAt(next)) this.goTo(next);
    const hasArrived = next === this.stopAt && next === this.step.value;
    if (hasArrived || this.step.value === this.moves.length) this.running.value = false;
  }

  seek(step: number): void {
    this.running.value = false;
    this.goTo(Math.max(0, Math.min(step, this.moves.length)));
  }

  toggle(): void {
    if (this.step.value === this.moves.length) this.goTo(0);
    this.running.value = !this.running.value;
  }

  /** Fetches the frames that are missing, one request at a time. */
  async fetchFrames(): Promise<void> {
    if (this.fetching) return;
    this.fetching = true;
    try {
      for (let from = this.missing(); from !== null; from = this.missing()) {
        const frames = await this.framesFrom(from, from + FRAMES_FETCHED - 1);
        if (frames.length === 0) break;
        const { first, frames: held } = this.held;
        const kept = from === first + held.length ? held.slice(-FRAMES_FETCHED) : [];
        this.held = { first: from - kept.length, frames: [...kept, ...frames] };
        this.error.value = null;
        this.frame.value = this.frameAt(this.step.value) ?? this.frame.value;
      }
    } catch (error) {
      this.error.value = errorMessage(error);
    }
    this.fetching = false;
  }

  /** The frame of step `from`, and any number of those after it, up to that of step `to`. */
  protected async framesFrom(from: number, to: number): Promise<Frame[]> {
    return (await replayMoves({ level: this.level, moves: this.moves.slice(0, to), from })).frames;
  }

  private frameAt(step: number): Frame | undefined {
    return this.held.frames[step - this.held.first];
  }

  /** The first frame to fetch, if any is needed. */
  private missing(): number | null {
    const step = this.step.peek();
    const end = this.held.first + this.held.frames.length;
    if (step < this.held.first || step > end + MARGIN) return Math.max(step - MARGIN, 0);
    return end <= Math.min(step + MARGIN, this.moves.length) ? end : null;
  }

  private goTo(step: number): void {
    batch(() => {
      this.step.value = step;
      this.frame.value = this.frameAt(step) ?? this.frame.value;
    });
    void this.fetchFrames();
  }
}
