// This person's moves and votes in the room's shared play, and the team's latest win.

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type {
  Action,
  Choice,
  Destination,
  Level,
  Moves,
  PlayView,
  Position,
  Press,
  ServerMessage,
} from "../../generated";
import { sameLevel } from "../../level/grid";
import type { Controls } from "../../play/hands";
import { recordWin } from "../../play/progress";
import type { Session } from "../connection/session";
import { Prediction, positionAhead } from "./prediction";

export class SharedPlay implements Controls {
  readonly prediction: Prediction;
  /** The position at which this person last asked for a hint. */
  readonly hintAt = signal<Position | null>(null);
  /** This person's latest vote. */
  readonly vote = signal<{ position: Position; choice: Choice } | null>(null);
  /** Confirmed by the room. It is kept when the play restarts, so that the win can still be published. */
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
    this.prediction = new Prediction(session);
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
    const play = this.prediction.view.value;
    if (play?.sharing !== "vote") this.press(action);
    // A lost play still takes moves: something that moves by itself may bring back a player.
    else if (play.frame.outcome !== "won") this.voteFor(play, action);
  }

  undo(): void {
    const play = this.prediction.view.value;
    if (play?.sharing !== "vote") this.press("undo");
    else if (play.moves.length > 0) this.voteFor(play, "undo");
  }

  restart(): void {
    this.press("restart");
  }

  route(go: Destination): Promise<Moves | null> {
    return this.prediction.route(go);
  }

  /** Call this after the message is applied to the session's state. */
  receive(message: ServerMessage): void {
    // A hint that was asked for ahead of the room is for the position that the room then reaches.
    if (message.type === "press_taken" && this.hintAt.value === positionAhead(message.number))
      this.hintAt.value = message.position;
    this.prediction.receive(message);
  }

  private press(press: Press): void {
    if (this.session.may("suggest")) this.prediction.press(press);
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
