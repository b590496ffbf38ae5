// A peer's badge: their colour, with their initial or the mark of a bot.

import { Bot } from "lucide-preact";
import type { Author, PeerId } from "../../generated";
import { peerColour } from "../presence";

export function Avatar({ peer, author }: { peer: PeerId; author: Author }) {
  return (
    <span
      class={author.bot ? "avatar bot" : "avatar"}
      style={{ background: peerColour(peer) }}
      title={author.name}
      aria-hidden="true"
    >
      {author.bot ? <Bot /> : [...author.name][0]?.toUpperCase()}
    </span>
  );
}
