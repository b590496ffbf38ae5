// Begins this person's trials of proposals, and ends one when its proposal is accepted.

import type { ReadonlySignal } from "@preact/signals";
import type { Level, Moves, Proposal, ServerMessage } from "../../generated";
import { sameLevel } from "../../level/grid";
import type { RoomBoard } from "../board";
import type { Session } from "../connection/session";
import type { Previews } from "./previews";
import { Trial } from "./trial";

export class Trials {
  constructor(
    private readonly session: Session,
    private readonly level: ReadonlySignal<Level>,
    private readonly board: RoomBoard,
    private readonly previews: Previews,
    /** The known wins of the room's level, which often survive a small change. */
    private readonly wins: () => Moves[],
  ) {}

  /** Tries the cells of a proposal that this person wants, which is usually all of them. */
  begin(proposal: Proposal): void {
    const changes = this.previews.wanted(proposal);
    const likely = proposal.solution ? [proposal.solution, ...this.wins()] : this.wins();
    this.board.showTrial(new Trial(proposal, changes, this.level.value, likely));
  }

  /** Whether accepting would no longer give the level that was tried. */
  isStale({ base }: Trial): boolean {
    return !sameLevel(base, this.level.value);
  }

  accept({ proposal, changes }: Trial): void {
    const cells =
      changes.length < proposal.changes.length ? changes.map(({ at }) => at) : undefined;
    this.session.send({ type: "accept", proposal: proposal.id, cells });
  }

  /** Someone else's decision leaves the play alone, as does a change to the level. */
  receive(message: ServerMessage): void {
    if (message.type !== "proposal_closed") return;
    const { proposal, fate } = message;
    const isOwnDoing = "by" in fate && fate.by === this.session.state.you.value;
    if (isOwnDoing && proposal === this.board.trial.value?.proposal.id) this.board.edit();
  }
}
