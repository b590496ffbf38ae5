// What becomes of the proposals that this person makes or accepts.

import type { Fate, PeerId, Proposal, ServerMessage } from "../generated";
import { toast } from "../ui/toast";
import { brief } from "../wording";
import type { Control } from "./control";
import type { Editor } from "./editor";
import { revert } from "./history";

export class OwnProposals {
  /** Each reconnection brings a new id, and proposals keep the one that they were sent under. */
  private readonly ids = new Set<PeerId>();

  constructor(
    private readonly control: Control,
    private readonly painter: Editor,
    private readonly drafter: Editor,
    private readonly showDraft: () => void,
  ) {
    this.ids.add(control.you.value);
  }

  /** To be called before `control` has the message. */
  receive(message: ServerMessage): void {
    const mine = () => this.control.proposals.value.filter(({ peer }) => this.ids.has(peer));
    if (message.type === "proposed" && this.ids.has(message.proposal.peer)) {
      // Only now is the draft safe to drop: a refusal would have left it to try again.
      revert(this.drafter.surface, { changes: message.proposal.changes });
      this.drafter.history.clear();
    } else if (message.type === "proposal_closed") {
      const { fate } = message;
      if (fate.kind === "accepted" && this.ids.has(fate.by))
        this.painter.history.record({ changes: fate.changes });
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
    const name = (peer: PeerId) =>
      brief(this.control.peers.value.find(({ id }) => id === peer)?.name ?? "An editor");
    switch (fate.kind) {
      case "accepted":
        toast({ text: `${name(fate.by)} accepted your proposal.` });
        break;
      case "rejected":
        this.offerBack(proposal, `${name(fate.by)} rejected your proposal.`);
        break;
      case "stale":
        this.offerBack(proposal, "A cell under your proposal changed, so it was closed.");
        break;
      case "withdrawn":
        this.restore(proposal);
        break;
    }
  }

  private offerBack(proposal: Proposal, text: string): void {
    const action = { label: "Get my strokes back", run: () => this.restore(proposal) };
    toast({ text, action, sticky: true });
  }

  private restore({ changes }: Proposal): void {
    const cells = changes.map(({ at, after }) => ({ at, tile: after }));
    this.drafter.reshape(this.drafter.surface.size, cells);
    this.showDraft();
  }
}
