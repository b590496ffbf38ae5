// Tells this person what a bot has to say to a request that they made by hand.

import type { PeerId, ServerMessage } from "../generated";
import { toast } from "../ui/toast";
import { brief } from "../wording";
import type { Control } from "./control";

export class Requests {
  /** The bots that have yet to answer. Those that follow strokes also answer what nobody asked. */
  private readonly awaited = new Set<PeerId>();

  constructor(private readonly control: Control) {}

  made(bot: PeerId): void {
    this.awaited.add(bot);
  }

  receive(message: ServerMessage): void {
    if (message.type === "proposed" && message.proposal.to === this.control.you.value)
      this.awaited.delete(message.proposal.peer);
    if (message.type === "chat") this.answered(message.line.peer, message.line.text);
    if (message.type === "replied") this.answered(message.bot, message.text);
  }

  private answered(bot: PeerId, text: string): void {
    const name = this.control.peers.value.find(({ id }) => id === bot)?.name ?? "A bot";
    if (this.awaited.delete(bot)) toast({ text: `${brief(name)}: ${text}` });
  }
}
