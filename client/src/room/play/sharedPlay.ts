// This person's moves and votes in the room's shared play, and the team's latest win.

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Action, Choice, Level, Moves, PlayView, Position } from "../../generated";
import { sameLevel } from "../../level/grid";
import type { Controls } from "../../play/Pad";
import { recordWin } from "../../play/progress";
import type { Session } from "../connection/session";

export class SharedPlay implements Controls {
  /** The position at which this person last asked for a hint. */
  readonly hintAt = signal<Position | null>(null);
  /** This person's latest vote. */
  readonly vote = signal<{ position: Position; choice: Choice } | null>(null);
  /** Kept when the play restarts, so that the win can still be published. */
  private readonly lastWin = signal<PlayView | null>(null);

  /** The winning moves, if they were made on the room's current level. */
  readonly win = computed<Moves | null>(() => {
    const win = this.lastWin.value;
    if (!win || !sameLevel(win.level, this.level.value)) return null;
    return win.moves.map(({ action }) => action).join("");
  });

  constructor(
    private readonly session: Session,
    private readonly level: ReadonlySignal<Level>,
  ) {
    let before: PlayView | null = null;
    session.state.play.subscribe((play) => {
      if (play?.frame.outcome === "won") {
        this.lastWin.value = play;
        // Not for someone who arrives at a play that is won already.
        if (before && before.frame.outcome !== "won" && this.tookPart(play))
          recordWin(play.level, play.moves.length);
      }
      if (play && before && !sameLevel(play.level, before.level)) this.vote.value = null;
      before = play;
    });
  }

  move(action: Action): void {
    const play = this.session.state.play.value;
    // A lost play still takes moves: something that moves by itself may bring back a player.
    if (!play || play.frame.outcome === "won") return;
    if (play.sharing === "vote") this.voteFor(play, action);
    else if (this.session.may("suggest"))
      this.session.send({ type: "move", position: play.position, action });
  }

  undo(): void {
    const play = this.session.state.play.value;
    if (!play?.moves.length) return;
    if (play.sharing === "vote") this.voteFor(play, "undo");
    else this.session.send({ type: "undo_move", position: play.position });
  }

  restart(): void {
    const play = this.session.state.play.value;
    if (play?.moves.length) this.session.send({ type: "restart_play", position: play.position });
  }

  /** A spectator takes part by voting. */
  private tookPart({ players }: PlayView): boolean {
    return players.includes(this.session.state.you.value) || this.vote.value !== null;
  }

  private voteFor({ position }: PlayView, choice: Choice): void {
    if (this.session.send({ type: "vote", position, choice }))
      this.vote.value = { position, choice };
  }
}
