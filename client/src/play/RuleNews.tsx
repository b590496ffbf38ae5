// Names the rules that the last turn formed or broke.

import { Link, Unlink } from "lucide-preact";
import { useRef } from "preact/hooks";
import type { Frame } from "../generated";
import { rulesOnlyIn } from "./layer";

/** `turn` changes with each turn. */
export function RuleNews({ frame, turn }: { frame: Frame | undefined; turn: unknown }) {
  const seen = useRef<{ turn: unknown; frame?: Frame; before?: Frame }>({ turn, frame });
  if (seen.current.turn !== turn) seen.current = { turn, frame, before: seen.current.frame };
  seen.current.frame ??= frame;
  const { before } = seen.current;
  return (
    <div class="rule-news" aria-live="polite">
      {rulesOnlyIn(frame, before).map(({ text }) => (
        <span key={text} class="formed island">
          <Link /> {text}
        </span>
      ))}
      {rulesOnlyIn(before, frame).map(({ text }) => (
        <span key={text} class="broken island">
          <Unlink /> <s>{text}</s> <span class="spoken">no longer</span>
        </span>
      ))}
    </div>
  );
}
