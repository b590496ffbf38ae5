// How much of the foot of a board the grid keeps clear of, for the banners there.

import { signal } from "@preact/signals";

export class Cover {
  /** The most that has been covered, so that the grid does not jump as banners come and go. */
  readonly height = signal(0);
  private now = 0;
  private held = false;

  set(height: number): void {
    this.now = height;
    if (!this.held) this.height.value = Math.max(this.height.peek(), height);
  }

  /** The grid must keep still under a stroke. */
  hold(held: boolean): void {
    this.held = held;
    this.set(this.now);
  }

  /** Gives back the room of banners that have gone. */
  reset(): void {
    this.height.value = this.now;
  }
}
