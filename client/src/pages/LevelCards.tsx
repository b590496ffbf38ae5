// Archive levels as a grid of links.

import { Thumbnail } from "../board/pictures";
import type { ArchivedLevel, GameInfo } from "../generated";
import { gameOf } from "../level/grid";
import { levelPath } from "../routes";
import { byline } from "../wording";

export function LevelCards({ games, levels }: { games: GameInfo[]; levels: ArchivedLevel[] }) {
  return (
    <ul class="cards">
      {levels.map(({ id, name, level, lesson, authors }) => (
        <li key={id}>
          <a class="card" href={levelPath(id)}>
            <Thumbnail game={gameOf(games, level.game)} level={level} />
            <strong>{name}</strong>
            <span class="quiet">{lesson ?? byline(authors)}</span>
          </a>
        </li>
      ))}
    </ul>
  );
}
