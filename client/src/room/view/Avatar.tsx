// A peer's badge: their colour, with their initial or the mark of a bot.

import { Bot } from "lucide-preact";
import type { Author } from "../../generated";

export function Avatar({ colour, author }: { colour: string; author: Author }) {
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
