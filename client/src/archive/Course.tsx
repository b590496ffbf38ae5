// An archived pack's levels as cards that open its player, with how far this browser has come.

import { Info } from "lucide-preact";
import type { ArchivedPack } from "../generated";
import { LevelCard } from "../pages/LevelCards";
import { wonMark } from "../play/progress";
import { levelPath, playPackPath } from "../routes";
import { byline } from "../wording";

interface Props {
  pack: Pick<ArchivedPack, "id" | "authors" | "levels">;
  /** How many levels to show, if not all. */
  shown?: number;
  /** Gives each card a link to its level's own page. */
  linked?: boolean;
}

export function Course({ pack, shown, linked }: Props) {
  const everyone = byline(pack.authors);
  return (
    <ul class="cards course">
      {pack.levels.slice(0, shown).map((entry, index) => {
        const by = byline(entry.authors);
        const about = `About ${entry.name}`;
        return (
          <LevelCard
            key={index}
            level={entry.level}
            title={entry.name}
            badge={wonMark(entry)}
            href={playPackPath(pack.id, index)}
            corner={
              linked && (
                <a
                  class="icon-button about-card"
                  href={levelPath(entry.id)}
                  aria-label={about}
                  title={about}
                >
                  <Info />
                </a>
              )
            }
          >
            <span class="quiet">{entry.lesson ?? (by === everyone ? "" : by)}</span>
          </LevelCard>
        );
      })}
    </ul>
  );
}
