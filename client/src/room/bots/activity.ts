// What the room's bots are doing and have found, and their answers to this person's requests.

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { ClientMessage, Level, PeerId, PeerInfo, Run, ServerMessage } from "../../generated";
import { sameLevel } from "../../level/grid";
import { toast } from "../../ui/toast";
import { truncate } from "../../wording";
import type { Session } from "../connection/session";

const THINK_TASK = "think";

export class BotActivity {
  /** Each bot's long-running tasks. */
  readonly runs = signal(new Map<PeerId, Run[]>());
  readonly verdict = computed(() => this.ifCurrent(this.session.state.verdict.value));
  readonly finding = computed(() => this.ifCurrent(this.session.state.finding.value));
  /** It is worked out from a solution, so it goes only with a verdict that has one. */
  readonly quality = computed(() =>
    this.verdict.value?.verdict.status === "solved"
      ? this.ifCurrent(this.session.state.quality.value)
      : null,
  );
  /** The bots that give verdicts. */
  readonly judges = computed(() => this.session.state.peers.value.filter(({ bot }) => bot?.judges));
  /** The bot that this person may ask to think for longer. */
  readonly thinker = computed(() => this.offering(THINK_TASK));
  /** The long search that is under way for the room. */
  readonly thinking = computed(() => {
    for (const { id } of this.session.state.peers.value)
      for (const { effort, ...run } of this.runs.value.get(id) ?? [])
        if (effort) return { ...run, effort, bot: id };
    return null;
  });
  /** Bots that this person asked explicitly. Only their replies are shown as toasts. */
  private readonly awaited = new Set<PeerId>();

  constructor(
    private readonly session: Session,
    private readonly level: ReadonlySignal<Level>,
  ) {}

  ask(request: Extract<ClientMessage, { type: "ask" }>): void {
    this.awaited.add(request.bot);
    this.session.send(request);
  }

  /** The bot that has a task, if this person may direct bots now. */
  offering(task: string): PeerInfo | undefined {
    if (!this.session.may("edit") || !this.session.online) return undefined;
    return this.judges.value.find(({ bot }) => bot?.tasks.some(({ id }) => id === task));
  }

  get mayThinkLonger(): boolean {
    return this.thinker.value !== undefined && this.thinking.value === null;
  }

  thinkLonger(): void {
    const bot = this.thinker.value?.id;
    if (bot !== undefined) this.ask({ type: "ask", bot, task: THINK_TASK, options: {} });
  }

  /** Call this before the message is applied to the session's state. */
  receive(message: ServerMessage): void {
    const { you, peers } = this.session.state;
    if (message.type === "proposed" && message.proposal.to === you.value)
      this.awaited.delete(message.proposal.peer);
    if (message.type === "chat") this.answered(message.line.peer, message.line.text);
    if (message.type === "replied") this.answered(message.bot, message.text);
    if (message.type === "runs")
      this.runs.value = new Map(this.runs.value).set(message.bot, message.runs);
    if (message.type === "welcome") this.runs.value = new Map();
    if (message.type === "peers" && this.session.may("edit")) {
      for (const { id, name, bot, builtin } of message.peers) {
        const isKnown = peers.value.some((peer) => peer.bot && peer.id === id);
        if (bot && !builtin && !isKnown) toast({ text: `A bot has joined: ${truncate(name)}.` });
      }
    }
  }

  private answered(bot: PeerId, text: string): void {
    const name = this.session.nameOf(bot) ?? "A bot";
    if (this.awaited.delete(bot)) toast({ text: `${truncate(name)}: ${text}` });
  }

  /** A bot's claim is shown only beside the exact level that it is about. */
  private ifCurrent<T extends { level: Level }>(claim: T | null): T | null {
    return claim && sameLevel(claim.level, this.level.value) ? claim : null;
  }
}
