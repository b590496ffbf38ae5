// Announces that a play is won, is stopped at a limit, or has nothing to control.

import { PartyPopper } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { Frame } from "../generated";
import { count } from "../wording";

interface Props {
  frame: Frame | undefined;
  moves: number;
  /** Who won, unless it was this person. */
  by?: string;
  /** What to do with a win. */
  children?: ComponentChildren;
}

export function Ending({ frame, moves, by, children }: Props) {
  const { outcome, stopped } = frame ?? {};
  if (outcome === "won") {
    return (
      <div class="banner island won" role="status">
        <PartyPopper />
        <p>
          <strong>Won in {count(moves, "move")}!</strong>
          {by && <span class="winners">Played by {by}</span>}
        </p>
        {children && <div class="row">{children}</div>}
      </div>
    );
  }
  if (stopped) {
    return (
      <div class="banner island warning" role="status">
        <span>
          <strong>{stopped}</strong> Undo or restart.
        </span>
      </div>
    );
  }
  if (outcome !== "lost") return null;
  return (
    <div class="banner island" role="status">
      <span>
        <strong>There is nothing to control.</strong> Undo, restart, or wait if something moves by
        itself.
      </span>
    </div>
  );
}
