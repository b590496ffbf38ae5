// Asks the bots that follow strokes for suggestions, and holds those meant for this person.

import { computed, signal } from "@preact/signals";
import type { ClientMessage, Pos, Proposal } from "../generated";
import type { Control } from "./control";

/** A room takes two requests a second. */
const PAUSE_MS = 550;

export class Suggestions {
  readonly wanted = signal(true);
  readonly options = signal<Record<string, string>>({});
  readonly open = computed(() =>
    this.control.proposals.value.filter(
      ({ to, outdated }) => this.wanted.value && to === this.control.you.value && !outdated,
    ),
  );
  private around: Pos | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private askedAt = -PAUSE_MS;

  constructor(
    private readonly control: Control,
    private readonly send: (message: ClientMessage) => boolean,
  ) {}

  follow(around: Pos | null = this.around): void {
    this.around = around;
    this.stop();
    if (!around || !this.wanted.peek()) return;
    const wait = this.askedAt + PAUSE_MS - performance.now();
    this.timer = setTimeout(() => this.ask(around), wait);
  }

  accept({ id }: Proposal): void {
    this.send({ type: "accept", proposal: id });
  }

  /** Until the next stroke. */
  dismiss(): void {
    const [first] = this.open.value;
    if (first) this.send({ type: "reject", proposal: first.id });
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private ask(around: Pos): void {
    this.askedAt = performance.now();
    const { id, bot } = this.control.peers.value.find(({ bot }) => bot?.follows) ?? {};
    const task = bot?.tasks[0]?.id;
    if (id === undefined || task === undefined) return;
    this.send({ type: "ask", bot: id, task, options: this.options.value, cells: [around] });
  }
}
