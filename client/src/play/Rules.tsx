// The rules in force, spelled in their tiles.

import { TilePicture } from "../board/pictures";
import type { GameInfo, Rule } from "../generated";

export function Rules({ game, rules }: { game: GameInfo; rules: Rule[] }) {
  if (!game.tiles.some(({ look }) => look === "verb")) return null;
  return (
    <section class="section" aria-label="Active rules">
      <h2>Active rules</h2>
      {rules.length === 0 ? (
        <p class="quiet">None yet. Line up words across or down to spell one.</p>
      ) : (
        <ul class="rules">
          {rules.map(({ text, tiles }) => (
            <li key={text} title={text}>
              {tiles.map((tile, place) => (
                <TilePicture key={place} game={game} tile={tile} />
              ))}
              <span class="sr-only">{text}</span>
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
