// Chooses a game, where there is more than one.

import { games } from "../games";
import type { GameInfo } from "../generated";

interface Props {
  game: GameInfo;
  choose: (game: GameInfo) => void;
}

export function GameTabs({ game, choose }: Props) {
  if (games.length < 2) return null;
  return (
    <div class="game-tabs island bar">
      {games.map((one) => (
        <button
          key={one.id}
          type="button"
          class="tab"
          aria-pressed={one === game}
          onClick={() => choose(one)}
        >
          {one.name}
        </button>
      ))}
    </div>
  );
}
