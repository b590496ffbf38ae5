// What this person's board shows: the level, the shared play, a solution, a proposal or a past version.

import { computed, signal } from "@preact/signals";
import type { Level, Moves, Pos, ServerMessage } from "../generated";
import { sameLevel } from "../level/grid";
import { Playback } from "../play/playback";
import { SoloPlay } from "../play/solo";
import type { Session } from "./connection/session";
import type { RoomDocument } from "./editing/document";
import type { Timeline } from "./history/timeline";
import type { Prediction } from "./play/prediction";
import type { Trial } from "./proposals/trial";

type Mode =
  | { is: "edit" }
  | { is: "play" }
  | { is: "solution"; playback: Playback }
  | { is: "trial"; trial: Trial }
  | { is: "mending"; play: SoloPlay }
  | { is: "history"; timeline: Timeline };

export class RoomBoard {
  readonly mode = signal<Mode>({ is: "edit" });
  /** The cell of the play or solution that this person is inspecting. */
  readonly inspected = signal<Pos | null>(null);
  private hadPlayers = false;
  /** The board switches to a new play only once it has arrived, so that no early move is lost. */
  private awaitingPlay = false;

  /** The shared play with this person's latest presses, while it is on the board. */
  readonly shownPlay = computed(() =>
    this.mode.value.is === "play" ? this.prediction.view.value : null,
  );

  /** The proposal that this person is trying. */
  readonly trial = computed(() => (this.mode.value.is === "trial" ? this.mode.value.trial : null));

  /** Whether this person has a play of their own on the board, which the room knows nothing of. */
  readonly isAlone = computed(() => ["trial", "mending"].includes(this.mode.value.is));

  /** The level on the board. */
  readonly level = computed(() => {
    const mode = this.mode.value;
    if (mode.is === "solution") return mode.playback.level;
    if (mode.is === "trial") return mode.trial.level;
    if (mode.is === "mending") return mode.play.level;
    const copy = mode.is === "history" ? mode.timeline.content.value : this.shownPlay.value;
    return copy?.level ?? this.document.level.value;
  });

  /** The frame of the play or solution on the board, if there is one. */
  readonly frame = computed(() => {
    const mode = this.mode.value;
    if (mode.is === "trial") return mode.trial.frame.value;
    if (mode.is === "mending") return mode.play.frame.value;
    return mode.is === "solution" ? mode.playback.frame.value : this.shownPlay.value?.frame;
  });

  /** The moves that led to `frame`. */
  readonly moves = computed<Moves>(() => {
    const mode = this.mode.value;
    if (mode.is === "solution") return mode.playback.made;
    return mode.is === "play" ? this.prediction.moves.value : "";
  });

  /** Whether the level on the board differs from the room's current level. */
  readonly outdated = computed(() => !sameLevel(this.level.value, this.document.level.value));

  readonly othersPlaying = computed(() => {
    const { play, you } = this.session.state;
    return play.value?.players.some((player) => player !== you.value) ?? false;
  });

  constructor(
    private readonly session: Session,
    private readonly document: RoomDocument,
    private readonly prediction: Prediction,
  ) {
    this.followPlay();
  }

  /** Whether this person is playing in a room that was opened to solve a level, not to design it. */
  get solving(): boolean {
    return this.mode.value.is === "play" && this.document.isForSolving;
  }

  /** Call this after the message is applied to the session's state. */
  receive(message: ServerMessage): void {
    if (["play", "play_changed", "welcome"].includes(message.type)) this.followPlay();
    // After a reconnection the server sees a new peer, who has to join the play again.
    if (message.type === "welcome" && this.mode.value.is === "play") this.joinPlay();
  }

  edit(): void {
    this.leavePlayFor({ is: "edit" });
  }

  joinPlay(): void {
    this.mode.value = { is: "play" };
    if (this.session.may("suggest")) this.session.send({ type: "join_play" });
  }

  /** Starts a play. If others are playing, even on an older level, it joins them instead. */
  play(): void {
    if (this.othersPlaying.value || !this.session.may("suggest")) this.joinPlay();
    else this.awaitingPlay = this.session.send({ type: "start_play" });
    if (this.awaitingPlay) this.prediction.expect(this.document.level.value);
  }

  watch(level: Level, solution: Moves, stopAt?: number): void {
    this.leavePlayFor({ is: "solution", playback: new Playback(level, solution, stopAt) });
  }

  showTrial(trial: Trial): void {
    this.leavePlayFor({ is: "trial", trial });
  }

  /** Lets this person play on alone after the first moves of a solution. */
  mend(start: Moves): void {
    this.leavePlayFor({ is: "mending", play: new SoloPlay(this.document.level.value, start) });
  }

  showHistory(timeline: Timeline): void {
    this.leavePlayFor({ is: "history", timeline });
  }

  private leavePlayFor(mode: Mode): void {
    const { play, you } = this.session.state;
    if (play.value?.players.includes(you.value)) this.session.send({ type: "leave_play" });
    this.awaitingPlay = false;
    this.inspected.value = null;
    this.mode.value = mode;
  }

  private followPlay(): void {
    const play = this.session.state.play.value;
    const { is } = this.mode.value;
    if (!play && is === "play") this.edit();
    if (play && this.awaitingPlay) this.mode.value = { is: "play" };
    this.awaitingPlay = false;
    // Spectators are taken to a play when its first player joins, and back when the last leaves.
    const hasPlayers = (play?.players.length ?? 0) > 0;
    if (!this.session.may("suggest") && hasPlayers !== this.hadPlayers) {
      if (hasPlayers && is === "edit") this.joinPlay();
      const stays = play?.sharing === "vote" || this.session.state.playlist.value;
      if (!hasPlayers && is === "play" && !stays) this.edit();
    }
    this.hadPlayers = hasPlayers;
  }
}
