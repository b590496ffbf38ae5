// The rules that a level spells, in their tiles or, where they can be long, in writing.

import { TilePicture } from "../board/pictures";
import type { GameInfo, Rule } from "../generated";
import { hasStacks, pieceInfo } from "../level/stack";

export const hasRules = (game: GameInfo) => game.tiles.some(({ look }) => look === "verb");

export function Rules({ game, rules }: { game: GameInfo; rules: Rule[] }) {
  if (!hasRules(game)) return null;
  return (
    <section class="section" aria-label="Active rules">
      <h2>Active rules</h2>
      {rules.length === 0 ? (
        <p class="quiet">None yet. Line up words across or down to spell one.</p>
      ) : hasStacks(game) ? (
        <ul class="written-rules">
          {rules.map((rule, place) => (
            <WrittenRule key={place} game={game} rule={rule} />
          ))}
        </ul>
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

function WrittenRule({ game, rule: { text, tiles, cancelled } }: { game: GameInfo; rule: Rule }) {
  const words = tiles.map((tile) => pieceInfo(game, tile));
  const subject = words.find(({ look }) => look === "noun");
  return (
    <li class="hstack">
      {subject && <TilePicture game={game} tile={subject.tile} />}
      <span>
        {cancelled ? <s class="quiet">{text}</s> : text}
        {cancelled && <span class="sr-only">, cancelled</span>}
        {words.some(({ unknown }) => unknown) && <small> unknown word</small>}
      </span>
    </li>
  );
}
