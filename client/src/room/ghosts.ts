// Which proposals show on the grid, and which of their cells are wanted.

import { computed, signal } from "@preact/signals";
import type { Change, Pos, Proposal, ProposalId } from "../generated";
import { cellKey } from "../level/grid";
import type { Control } from "./control";

export class Ghosts {
  /** The proposal being looked at, which hides the others. */
  readonly previewed = signal<ProposalId | null>(null);
  /** The proposal that is being taken in part, and the cells left out of it. */
  private readonly picking = signal<{ id: ProposalId; without: Set<string> } | null>(null);

  readonly picked = computed(() => this.find(this.picking.value?.id));

  /** Those that are not meant for one person alone. */
  readonly forAll = computed(() =>
    this.control.proposals.value.filter(({ to }) => to === undefined),
  );

  /** One author's are often alternatives, which would be a muddle at once. */
  readonly shown = computed(() => {
    const open = this.forAll.value;
    const alone = this.find(this.previewed.value) ?? this.picked.value;
    if (alone) return [alone];
    return open.filter((one) => one === open.find(({ peer }) => peer === one.peer));
  });

  constructor(private readonly control: Control) {}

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
    return this.control.proposals.value.find((open) => open.id === id);
  }
}
