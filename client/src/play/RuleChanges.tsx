// Names the rules that the last turn formed or broke.

import { Link, Unlink } from "lucide-preact";
import { useRef } from "preact/hooks";
import type { Frame } from "../generated";
import { rulesOnlyIn } from "./layer";

/** `turn` changes with each turn. */
export function RuleChanges({ frame, turn }: { frame: Frame | undefined; turn: unknown }) {
  const seen = useRef<{ turn: unknown; frame?: Frame; before?: Frame }>({ turn, frame });
  if (seen.current.turn !== turn) seen.current = { turn, frame, before: seen.current.frame };
  seen.current.frame ??= frame;
  const { before } = seen.current;
  return (
    <div class="rule-changes" aria-live="polite">
      {rulesOnlyIn(frame, before).map(({ text }) => (
        <span key={text} class="formed island hstack">
          <Link /> {text}
        </span>
      ))}
      {rulesOnlyIn(before, frame).map(({ text }) => (
        <span key={text} class="broken island hstack">
          <Unlink /> <s>{text}</s> <span class="sr-only">no longer</span>
        </span>
      ))}
    </div>
  );
}
