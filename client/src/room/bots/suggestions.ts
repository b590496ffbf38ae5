// Asks the bots that follow strokes for suggestions, and holds those meant for this person.

import { computed, signal } from "@preact/signals";
import type { Pos, Proposal } from "../../generated";
import type { Session } from "../connection/session";

/** The server allows two requests a second. */
const PAUSE_MS = 550;

export class Suggestions {
  readonly wanted = signal(true);
  readonly options = signal<Record<string, string>>({});
  readonly open = computed(() =>
    this.session.state.proposals.value.filter(
      ({ to, outdated }) => this.wanted.value && to === this.session.state.you.value && !outdated,
    ),
  );
  private around: Pos | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private askedAt = -PAUSE_MS;

  constructor(private readonly session: Session) {}

  follow(around: Pos | null = this.around): void {
    this.around = around;
    this.stop();
    if (!around || !this.wanted.peek()) return;
    const wait = this.askedAt + PAUSE_MS - performance.now();
    this.timer = setTimeout(() => this.ask(around), wait);
  }

  accept({ id }: Proposal): void {
    this.session.connection.send({ type: "accept", proposal: id });
  }

  /** Hides the suggestions until the next stroke. */
  dismiss(): void {
    const [first] = this.open.value;
    if (first) this.session.connection.send({ type: "reject", proposal: first.id });
  }

  stop(): void {
    clearTimeout(this.timer);
  }

  private ask(around: Pos): void {
    this.askedAt = performance.now();
    const { id, bot } = this.session.state.peers.value.find(({ bot }) => bot?.follows) ?? {};
    const task = bot?.tasks[0]?.id;
    if (id === undefined || task === undefined) return;
    this.session.connection.send({
      type: "ask",
      bot: id,
      task,
      options: this.options.value,
      cells: [around],
    });
  }
}
