// What this person has on the board: the level, the shared play, a solution or a past version.

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type {
  Action,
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
  /** Outlasts a restart of the play, so that the win can still be published. */
  private readonly lastWin = signal<PlayView | null>(null);
  private hadPlay = false;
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
    const { play, peers, you } = this.control;
    if (!underWay(play.value)) return false;
    const others = new Set(
      peers.value.filter(({ id }) => id !== you.value).map(({ name }) => name),
    );
    return play.value.moves.some(({ by }) => others.has(by));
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
    if (message.type === "play" || message.type === "welcome") this.follow();
  }

  edit(): void {
    this.awaitingPlay = false;
    this.mode.value = { is: "edit" };
  }

  /** Joins the play of others as it is, even on an older level, rather than end it under them. */
  play(): void {
    const joining = this.othersPlaying.value || !allows(this.control.role.value, "suggest");
    if (joining) this.mode.value = { is: "play" };
    else this.awaitingPlay = this.send({ type: "start_play" });
  }

  watch(level: Level, solution: Moves): void {
    this.mode.value = { is: "solution", playback: new Playback(level, solution) };
  }

  lookBack(timeline: Timeline): void {
    this.mode.value = { is: "history", timeline };
  }

  move(action: Action): void {
    const play = this.control.play.value;
    if (!underWay(play)) return;
    this.send({ type: "move", position: play.position, action });
  }

  undo(): void {
    const play = this.control.play.value;
    if (play?.moves.length) this.send({ type: "undo_move", position: play.position });
  }

  restart(): void {
    const play = this.control.play.value;
    if (play?.moves.length) this.send({ type: "restart_play", position: play.position });
  }

  private follow(): void {
    const play = this.control.play.value;
    const { is } = this.mode.value;
    if (play?.frame.outcome === "won") this.lastWin.value = play;
    if (!play && is === "play") this.edit();
    if (play && this.awaitingPlay) this.mode.value = { is: "play" };
    this.awaitingPlay = false;
    const spectator = !allows(this.control.role.value, "suggest");
    const began = underWay(play) && !this.hadPlay;
    if (spectator && began && is === "edit" && sameLevel(play.level, this.roomLevel.value))
      this.play();
    this.hadPlay = underWay(play);
  }
}
