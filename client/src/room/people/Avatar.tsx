// A peer's badge: their colour, with their initial or the mark of a bot.

import "../../styles/avatar.css";
import { Bot } from "lucide-preact";
import type { Author, PeerInfo } from "../../generated";

export function Avatar({ colour, author }: { colour: string; author: Author | PeerInfo }) {
  return (
    <span
      class={author.bot ? "avatar bot" : "avatar"}
      style={{ background: colour }}
      title={author.name}
      aria-hidden="true"
    >
      {author.bot ? <Bot /> : [...author.name][0]?.toUpperCase()}
    </span>
  );
}
