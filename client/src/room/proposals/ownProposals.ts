// What becomes of the proposals that this person makes or accepts.

import type { Fate, PeerId, Proposal, ServerMessage } from "../../generated";
import { toast } from "../../ui/toast";
import { truncate } from "../../wording";
import type { Session } from "../connection/session";
import type { Editing } from "../editing/editing";
import { revert } from "../editing/undo";

export class OwnProposals {
  /** All of this person's peer ids: a reconnection gives a new one, and proposals keep the old. */
  private readonly ids = new Set<PeerId>();

  constructor(
    private readonly session: Session,
    private readonly editing: Editing,
  ) {
    this.ids.add(session.state.you.value);
  }

  /** Call this before the message is applied to the session's state. */
  receive(message: ServerMessage): void {
    const mine = () => this.session.state.proposals.value.filter(({ peer }) => this.ids.has(peer));
    if (message.type === "proposed" && this.ids.has(message.proposal.peer)) {
      // The draft is cleared only now, so that it is still there if the server refuses it.
      revert(this.editing.draft, { changes: message.proposal.changes });
      this.editing.draftEditor.undoStack.clear();
    } else if (message.type === "proposal_closed") {
      const { fate } = message;
      if (fate.kind === "accepted" && this.ids.has(fate.by))
        this.editing.levelEditor.undoStack.record({ changes: fate.changes });
      const proposal = mine().find(({ id }) => id === message.proposal);
      if (proposal) this.closed(proposal, fate);
    } else if (message.type === "welcome") {
      const open = new Set(message.proposals.map(({ id }) => id));
      for (const proposal of mine().filter(({ id }) => !open.has(id))) {
        this.offerBack(proposal, "Your proposal was closed while you were offline.");
      }
      this.ids.add(message.you);
    }
  }

  private closed(proposal: Proposal, fate: Fate): void {
    const name = (peer: PeerId) => truncate(this.session.nameOf(peer) ?? "An editor");
    if (fate.kind === "accepted") toast({ text: `${name(fate.by)} accepted your proposal.` });
    if (fate.kind === "rejected")
      this.offerBack(proposal, `${name(fate.by)} rejected your proposal.`);
    if (fate.kind === "stale")
      this.offerBack(proposal, "A cell under your proposal changed, so it was closed.");
    if (fate.kind === "withdrawn") this.restore(proposal);
  }

  private offerBack(proposal: Proposal, text: string): void {
    const action = { label: "Get my strokes back", run: () => this.restore(proposal) };
    toast({ text, action, sticky: true });
  }

  private restore({ changes }: Proposal): void {
    const cells = changes.map(({ at, after }) => ({ at, tile: after }));
    this.editing.draftEditor.reshape(this.editing.draft.size, cells);
    this.editing.suggesting.value = true;
  }
}
