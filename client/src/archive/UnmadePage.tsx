// Archive cells that wait for someone to fill them.

import { listUnmade } from "../api.generated";
import { LevelCard } from "../pages/LevelCards";
import { openRoom } from "../pages/openRoom";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useRequest } from "../ui/useRequest";
import { sentence, truncate } from "../wording";
import type { TabProps } from "./tab";

export function UnmadePage({ game }: TabProps) {
  const { busy, error, run } = useRequest();
  return (
    <section class="page-section" aria-label="Unmade">
      <p class="quiet">
        Nobody has made a level like these. Pick one, and a room opens with its objectives and the
        nearest elite to start from.
      </p>
      <Failure error={error} />
      <Load what="the unmade cells" from={() => listUnmade({ game: game.id })}>
        {(cells) => (
          <ul class="cards">
            {cells.map(({ cell, traits, objectives, nearest }) => (
              <LevelCard
                key={cell}
                level={nearest.level}
                title={sentence(traits)}
                disabled={busy}
                onClick={() => run(() => openRoom({ game: game.id, from: nearest.id, objectives }))}
              >
                <span class="quiet">Start from “{truncate(nearest.name)}”</span>
              </LevelCard>
            ))}
          </ul>
        )}
      </Load>
    </section>
  );
}
