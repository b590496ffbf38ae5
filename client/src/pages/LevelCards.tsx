// Archive levels as a grid of links.

import { Thumbnail } from "../board/pictures";
import type { ArchivedLevel, GameInfo } from "../generated";
import { gameOf } from "../level/grid";
import { levelPath } from "../routes";
import { byline } from "../wording";

interface Props {
  games: GameInfo[];
  levels: ArchivedLevel[];
  /** A word or two for the corner of a card. */
  mark?: (level: ArchivedLevel) => string | undefined;
}

export function LevelCards({ games, levels, mark }: Props) {
  return (
    <ul class="cards">
      {levels.map((entry) => (
        <li key={entry.id}>
          <a class="card" href={levelPath(entry.id)}>
            <Thumbnail game={gameOf(games, entry.level.game)} level={entry.level} />
            {mark?.(entry) && <span class="badge">{mark(entry)}</span>}
            <strong title={entry.name}>{entry.name}</strong>
            <span class="quiet">{entry.lesson ?? byline(entry.authors)}</span>
          </a>
        </li>
      ))}
    </ul>
  );
}
