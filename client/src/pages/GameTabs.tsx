// Chooses a game, where there is more than one.

import { games } from "../games";
import type { GameId, GameInfo } from "../generated";

const IN_A_FEW_WORDS: Record<GameId, string> = {
  baba: "Simplified, with more bots",
  baba_full: "The real game and its files",
  sokoban: "Push boxes",
};

interface Props {
  game: GameInfo;
  choose: (game: GameInfo) => void;
  /** Says under each name what sets that game apart. */
  explained?: boolean;
}

export function GameTabs({ game, choose, explained }: Props) {
  if (games.length < 2) return null;
  // By id, which puts the two Babas side by side.
  const inOrder = games.toSorted((a, b) => a.id.localeCompare(b.id));
  return (
    <div class="game-tabs island bar">
      {inOrder.map((one) => (
        <button
          key={one.id}
          type="button"
          class="tab"
          aria-label={one.name}
          aria-description={IN_A_FEW_WORDS[one.id]}
          title={explained ? undefined : IN_A_FEW_WORDS[one.id]}
          aria-pressed={one === game}
          onClick={() => choose(one)}
        >
          {one.name}
          {explained && <small>{IN_A_FEW_WORDS[one.id]}</small>}
        </button>
      ))}
    </div>
  );
}
