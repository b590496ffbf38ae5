// Says that this browser's user has won a level, and in how few moves.

import { Check } from "lucide-preact";
import { count } from "../wording";
import { hasWon, type Listed, progressOf } from "./progress";

export function PersonalBest({ of }: { of: Listed }) {
  if (!hasWon(of)) return null;
  const best = progressOf(of.level)?.best;
  return (
    <p class="personal-best hstack">
      <Check />
      {best === undefined ? "You have won this" : `Your best: ${count(best, "move")}`}
    </p>
  );
}
