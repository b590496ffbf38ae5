// Whether all that this page has written is on the server's disk.

import { computed, signal } from "@preact/signals";

/** One receipt is out at a time, so a fast painter asks for no more commits than the disk makes. */
export class Receipts {
  private readonly written = signal(0);
  /** Nothing until a receipt has covered what the page may have brought from an earlier visit. */
  private readonly confirmed = signal<number | null>(null);
  private state: "paused" | "idle" | "waiting" = "paused";

  readonly saved = computed(() => this.confirmed.value === this.written.value);

  constructor(private readonly ask: (token: string) => void) {}

  wrote(): void {
    this.written.value += 1;
    // The write itself must go out first, and it may be sent by a later listener.
    queueMicrotask(() => this.askIfNeeded());
  }

  /** To be called once the room's sync has been answered. */
  resume(): void {
    this.state = "idle";
    this.askIfNeeded();
  }

  /** The connection has ended, and with it any receipt that was out. */
  pause(): void {
    this.state = "paused";
  }

  echoed(token: string): void {
    this.confirmed.value = Number(token);
    this.resume();
  }

  private askIfNeeded(): void {
    if (this.state !== "idle" || this.saved.value) return;
    this.state = "waiting";
    this.ask(String(this.written.value));
  }
}
