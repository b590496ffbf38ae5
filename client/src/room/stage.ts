// What this person has on the board: the level, the shared play, a solution or a past version.

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type {
  Action,
  Choice,
  ClientMessage,
  Level,
  Moves,
  PlayView,
  Position,
  ServerMessage,
} from "../generated";
import { sameLevel } from "../level/grid";
import type { Controls } from "../play/Pad";
import { Playback } from "../play/playback";
import { allows } from "../roles";
import type { Control } from "./control";
import type { Timeline } from "./timeline";

type Mode =
  | { is: "edit" }
  | { is: "play" }
  | { is: "solution"; playback: Playback }
  | { is: "history"; timeline: Timeline };

/** Only a win ends a play: in a lost one, something that moves by itself may yet bring a player. */
const underWay = (play: PlayView | null): play is PlayView =>
  play !== null && play.frame.outcome !== "won";

export class Stage implements Controls {
  readonly mode = signal<Mode>({ is: "edit" });
  /** Where this person last asked for a hint. */
  readonly hintAt = signal<Position | null>(null);
  /** This person's latest vote. */
  readonly vote = signal<{ position: Position; choice: Choice } | null>(null);
  /** Outlasts a restart of the play, so that the win can still be published. */
  private readonly lastWin = signal<PlayView | null>(null);
  private wasLive = false;
  /** The board changes over only when the play has come, so that no move is lost before it. */
  private awaitingPlay = false;

  /** The level on the board. */
  readonly level = computed(() => {
    const mode = this.mode.value;
    if (mode.is === "solution") return mode.playback.level;
    if (mode.is === "history") return mode.timeline.content.value?.level ?? this.roomLevel.value;
    return (mode.is === "play" && this.control.play.value?.level) || this.roomLevel.value;
  });

  /** The moment of play on the board, if there is one. */
  readonly frame = computed(() => {
    const mode = this.mode.value;
    if (mode.is === "solution") return mode.playback.frame.value;
    return mode.is === "play" ? this.control.play.value?.frame : undefined;
  });

  /** Whether the room's level has changed since the one on the board was copied. */
  readonly outdated = computed(() => !sameLevel(this.level.value, this.roomLevel.value));

  /** The team's win on the level as it stands. */
  readonly win = computed<Moves | null>(() => {
    const win = this.lastWin.value;
    if (!win || !sameLevel(win.level, this.roomLevel.value)) return null;
    return win.moves.map(({ action }) => action).join("");
  });

  /** Whether somebody else has a play under way. */
  readonly othersPlaying = computed(() => {
    const { play, you } = this.control;
    return play.value?.players.some((player) => player !== you.value) ?? false;
  });

  constructor(
    private readonly control: Control,
    private readonly roomLevel: ReadonlySignal<Level>,
    private readonly send: (message: ClientMessage) => boolean,
  ) {
    this.follow();
  }

  /** To be called after `control` has the message. */
  receive(message: ServerMessage): void {
    if (["play", "play_changed", "welcome"].includes(message.type)) this.follow();
    // A new connection is a new player.
    if (message.type === "welcome" && this.mode.value.is === "play") this.join();
  }

  edit(): void {
    this.leaveFor({ is: "edit" });
  }

  join(): void {
    this.mode.value = { is: "play" };
    if (this.isPlayer) this.send({ type: "join_play" });
  }

  /** Joins the play of others as it is, even on an older level, rather than end it under them. */
  play(): void {
    if (this.othersPlaying.value || !this.isPlayer) this.join();
    else this.awaitingPlay = this.send({ type: "start_play" });
  }

  watch(level: Level, solution: Moves): void {
    this.leaveFor({ is: "solution", playback: new Playback(level, solution) });
  }

  lookBack(timeline: Timeline): void {
    this.leaveFor({ is: "history", timeline });
  }

  move(action: Action): void {
    const play = this.control.play.value;
    if (!underWay(play)) return;
    if (play.sharing === "vote") this.voteFor(play, action);
    else if (this.isPlayer) this.send({ type: "move", position: play.position, action });
  }

  undo(): void {
    const play = this.control.play.value;
    if (!play?.moves.length) return;
    if (play.sharing === "vote") this.voteFor(play, "undo");
    else this.send({ type: "undo_move", position: play.position });
  }

  restart(): void {
    const play = this.control.play.value;
    if (play?.moves.length) this.send({ type: "restart_play", position: play.position });
  }

  private get isPlayer(): boolean {
    return allows(this.control.role.value, "suggest");
  }

  private voteFor({ position }: PlayView, choice: Choice): void {
    if (this.send({ type: "vote", position, choice })) this.vote.value = { position, choice };
  }

  private leaveFor(mode: Mode): void {
    const { play, you } = this.control;
    if (play.value?.players.includes(you.value)) this.send({ type: "leave_play" });
    this.awaitingPlay = false;
    this.mode.value = mode;
  }

  private follow(): void {
    const play = this.control.play.value;
    const { is } = this.mode.value;
    if (play?.frame.outcome === "won") this.lastWin.value = play;
    if (!play && is === "play") this.edit();
    if (play && this.awaitingPlay) this.mode.value = { is: "play" };
    this.awaitingPlay = false;
    // Spectators are taken to a play when people come to it, and back when the last has left.
    const live = (play?.players.length ?? 0) > 0;
    if (!this.isPlayer && live && !this.wasLive && is === "edit") this.join();
    if (!this.isPlayer && !live && this.wasLive && is === "play" && play?.sharing !== "vote")
      this.edit();
    this.wasLive = live;
  }
}
