// The room's intended solution: how it stands on the current level, and marking or clearing it.

import { computed } from "@preact/signals";
import type { Moves, ServerMessage } from "../../generated";
import { sameLevel } from "../../level/grid";
import { toast } from "../../ui/toast";
import type { Session } from "../connection/session";
import type { RoomDocument } from "../editing/document";

export class IntendedSolution {
  /** As it was marked, whether or not it still wins. */
  readonly moves = computed(() => this.session.state.intended.value?.solution ?? null);

  /** None while the room has yet to replay it on this very level. */
  readonly standing = computed(() => {
    const intended = this.session.state.intended.value;
    const isCurrent = intended && sameLevel(intended.level, this.document.level.value);
    return isCurrent ? intended.standing : null;
  });

  /** The moves up to the win, if it wins the current level. An edit can make it win early. */
  readonly win = computed(() => {
    const standing = this.standing.value;
    return (standing?.kind === "wins" && this.moves.value?.slice(0, standing.moves)) || null;
  });

  /** Where it goes wrong on the current level, if it does. */
  readonly fault = computed(() =>
    this.standing.value?.kind === "goes_wrong" ? this.standing.value : null,
  );

  /** What this person has marked in place of a win, until the room confirms it. */
  private replacing: { old: Moves; marked: Moves } | null = null;

  constructor(
    private readonly session: Session,
    private readonly document: RoomDocument,
  ) {}

  /** Whether this person could make a win of the current level the intended solution. */
  mayMark(win: Moves): boolean {
    return this.session.may("edit") && !this.document.isForSolving && win !== this.win.value;
  }

  mark(solution: Moves): void {
    const old = this.win.value;
    this.replacing = old === null ? null : { old, marked: solution };
    this.session.send({ type: "intend", solution });
  }

  clear(): void {
    this.session.send({ type: "clear_intended" });
  }

  receive(message: ServerMessage): void {
    if (message.type !== "intended" || !this.replacing) return;
    const { old, marked } = this.replacing;
    if (message.intended?.solution !== marked) return;
    this.replacing = null;
    const action = { label: "Undo", run: () => this.mark(old) };
    toast({ text: "The intended solution was replaced.", action });
  }
}
