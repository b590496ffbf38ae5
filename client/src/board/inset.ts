// The space at the bottom of a board that the grid leaves free for banners.

import { signal } from "@preact/signals";

export class Inset {
  /** The largest height since the last reset, so the grid does not jump as banners come and go. */
  readonly height = signal(0);
  private now = 0;
  private held = false;

  set(height: number): void {
    this.now = height;
    if (!this.held) this.height.value = Math.max(this.height.peek(), height);
  }

  /** Freezes the height, because the grid must not move during a stroke. */
  hold(held: boolean): void {
    this.held = held;
    this.set(this.now);
  }

  /** Frees the space of banners that have gone. */
  reset(): void {
    this.height.value = this.now;
  }
}
