// Which proposal shows on the grid, and which of its cells are wanted.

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

  /** One at a time, since several would read as a single change that nobody proposed. */
  readonly shown = computed(() => {
    const chosen = this.find(this.previewed.value) ?? this.picked.value;
    if (chosen || this.isDrafting()) return chosen;
    const open = this.forAll.value;
    const latest = open.at(-1);
    // A bot's are alternatives, best first.
    return latest?.author.bot ? open.find(({ peer }) => peer === latest.peer) : latest;
  });

  constructor(
    private readonly control: Control,
    /** Whether this person has ghosts of their own on the grid. */
    private readonly isDrafting: () => boolean,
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
    return this.control.proposals.value.find((open) => open.id === id);
  }
}
