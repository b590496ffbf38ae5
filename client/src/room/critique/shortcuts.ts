// The wins that nobody meant, as a bot has found them, and this person's request to close one.

import { computed, signal } from "@preact/signals";
import type { Level, PeerId, ServerMessage, Shortcut } from "../../generated";
import { sameLevel } from "../../level/grid";
import type { BotActivity } from "../bots/activity";
import type { Session } from "../connection/session";
import type { RoomDocument } from "../editing/document";
import type { SharedPlay } from "../play/sharedPlay";
import type { IntendedSolution } from "./intended";

const CLOSE_TASK = "close";

type Answer = { is: "awaited" } | { is: "proposed" } | { is: "replied"; text: string };

export class Shortcuts {
  /** Of the current level. They give its ideas away, so people who came to solve it must win first. */
  readonly current = computed(() => {
    const shortcuts = this.session.state.shortcuts.value;
    const spoils = this.document.isForSolving && this.sharedPlay.win.value === null;
    const isCurrent = shortcuts && sameLevel(shortcuts.level, this.document.level.value);
    if (!isCurrent || spoils) return null;
    // After an undo, an earlier list can be about this level but about another solution.
    const intended = this.intended.win.value;
    return intended === null || shortcuts.against.startsWith(intended) ? shortcuts : null;
  });
  readonly found = computed(() => this.current.value?.found ?? []);

  /** The key of the one under the pointer or the focus. */
  readonly hovered = signal<string | null>(null);

  /** The bot that this person may ask to close one. */
  readonly closer = computed(() => this.bots.offering(CLOSE_TASK));
  private readonly asked = signal<{
    bot: PeerId;
    level: Level;
    key: string;
    answer: Answer;
  } | null>(null);

  /** The latest request to close one. It goes with the level that it was for, and with its bot. */
  readonly closing = computed(() => {
    const asked = this.asked.value;
    const stands =
      asked?.level === this.document.level.value && asked.bot === this.closer.value?.id;
    return stands ? asked : null;
  });

  constructor(
    private readonly session: Session,
    private readonly document: RoomDocument,
    private readonly sharedPlay: SharedPlay,
    private readonly intended: IntendedSolution,
    private readonly bots: BotActivity,
  ) {}

  close({ key }: Shortcut): void {
    const bot = this.closer.value?.id;
    if (bot === undefined) return;
    if (this.session.send({ type: "ask", bot, task: CLOSE_TASK, options: { shortcut: key } }))
      this.asked.value = { bot, level: this.document.level.value, key, answer: { is: "awaited" } };
  }

  receive(message: ServerMessage): void {
    const asked = this.asked.value;
    if (asked?.answer.is !== "awaited") return;
    if (message.type === "proposed" && message.proposal.peer === asked.bot)
      this.asked.value = { ...asked, answer: { is: "proposed" } };
    if (message.type === "replied" && message.bot === asked.bot)
      this.asked.value = { ...asked, answer: { is: "replied", text: message.text } };
    // After these, no answer will come.
    if (["refused", "welcome"].includes(message.type)) this.asked.value = null;
  }
}
