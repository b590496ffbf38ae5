// A solution being watched: which of its frames shows, and whether it is running.

import { computed, signal } from "@preact/signals";
import type { Level, Moves } from "../generated";
import { SoloPlay } from "./solo";

export class Playback {
  readonly play: SoloPlay;
  readonly step = signal(0);
  readonly running = signal(true);
  readonly frame = computed(() => this.play.frames.value[this.step.value]);

  constructor(
    readonly level: Level,
    readonly moves: Moves,
  ) {
    this.play = new SoloPlay(level, moves);
  }

  /** Goes on a frame, if it is running and that frame has come. */
  tick(): void {
    if (!this.running.value) return;
    if (this.step.value + 1 < this.play.frames.value.length) this.step.value += 1;
    if (this.step.value === this.moves.length) this.running.value = false;
  }

  seek(step: number): void {
    this.running.value = false;
    this.step.value = Math.max(0, Math.min(step, this.play.frames.value.length - 1));
  }

  toggle(): void {
    if (this.step.value === this.moves.length) this.step.value = 0;
    this.running.value = !this.running.value;
  }
}
