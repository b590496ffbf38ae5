// Tracks whether this page's edits are saved. The page sends a token, and the server echoes it (the
// receipt) once all edits sent before it are on disk.

import { computed, signal } from "@preact/signals";

/** Asks for one receipt at a time, so fast painting cannot queue up commits on the server. */
export class Receipts {
  private readonly written = signal(0);
  /** Null until the first receipt, since the page may hold unsent edits from an earlier visit. */
  private readonly confirmed = signal<number | null>(null);
  private state: "paused" | "idle" | "waiting" = "paused";

  readonly saved = computed(() => this.confirmed.value === this.written.value);

  constructor(private readonly ask: (token: string) => void) {}

  wrote(): void {
    this.written.value += 1;
    // The write itself must go out first, and it may be sent by a later listener.
    queueMicrotask(() => this.askIfNeeded());
  }

  /** Call this once the document has synced. */
  resume(): void {
    this.state = "idle";
    this.askIfNeeded();
  }

  /** The connection has ended, and with it any receipt that was on its way. */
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
