// Which proposal is previewed on the grid, and which of its cells the user wants to accept.

import { computed, signal } from "@preact/signals";
import type { Change, Pos, Proposal, ProposalId } from "../../generated";
import { cellKey } from "../../level/grid";
import type { RoomState } from "../connection/state";
import type { Editing } from "../editing/editing";

export class Previews {
  /** The proposal under the pointer or the focus, which hides the others. */
  readonly hovered = signal<ProposalId | null>(null);
  /** The proposal that is being accepted in part, and the cells left out of it. */
  private readonly picking = signal<{ id: ProposalId; without: Set<string> } | null>(null);

  readonly picked = computed(() => this.find(this.picking.value?.id));

  /** The proposals that everyone sees, as opposed to a bot's suggestions to one person. */
  readonly forAll = computed(() => this.state.proposals.value.filter(({ to }) => to === undefined));

  /** One at a time, since several would read as a single change that nobody proposed. */
  readonly shown = computed(() => {
    const chosen = this.find(this.hovered.value) ?? this.picked.value;
    if (chosen || this.editing.drafted.length > 0) return chosen;
    const open = this.forAll.value;
    const latest = open.at(-1);
    // A bot's proposals are alternatives, sent best first.
    return latest?.author.bot ? open.find(({ peer }) => peer === latest.peer) : latest;
  });

  constructor(
    private readonly state: RoomState,
    private readonly editing: Editing,
  ) {}

  pick(id: ProposalId | null): void {
    this.picking.value = id === null ? null : { id, without: new Set() };
  }

  toggle(at: Pos): void {
    if (!this.picking.value) return;
    const { id, without } = this.picking.value;
    if (!without.delete(cellKey(at))) without.add(cellKey(at));
    this.picking.value = { id, without };
  }

  wanted({ id, changes }: Proposal): Change[] {
    const picking = this.picking.value;
    return picking?.id === id
      ? changes.filter(({ at }) => !picking.without.has(cellKey(at)))
      : changes;
  }

  private find(id: ProposalId | null | undefined): Proposal | undefined {
    return this.state.proposals.value.find((open) => open.id === id);
  }
}
