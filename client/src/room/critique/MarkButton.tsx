// Makes a win of the current level its intended solution.

import type { Moves } from "../../generated";
import { Button } from "../../ui/buttons";
import type { Uses } from "../room";

export function MarkButton({ intended, win }: Uses<"intended"> & { win: Moves }) {
  if (!intended.mayMark(win)) return null;
  return (
    <Button
      small
      title="After every edit you will see whether it still wins, and what Keke finds that skips it"
      onClick={() => intended.mark(win)}
    >
      {intended.moves.value === null ? "Mark as intended" : "Mark as intended instead"}
    </Button>
  );
}
