// Archive cells that wait for someone to fill them.

import { listUnmade } from "../api";
import { Thumbnail } from "../board/pictures";
import { openRoom } from "../pages/openRoom";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useRequest } from "../ui/useRequest";
import { brief, sentence } from "../wording";
import type { TabProps } from "./Archive";

export function UnmadePage({ game }: TabProps) {
  const { busy, error, run } = useRequest();
  return (
    <section class="shelf" aria-label="Unmade">
      <p class="quiet">
        Nobody has made a level like these. Pick one, and a room opens with its objectives and the
        nearest elite to start from.
      </p>
      <Failure error={error} />
      <Load what="the unmade cells" from={() => listUnmade(game.id)}>
        {(cells) => (
          <ul class="cards">
            {cells.map(({ cell, traits, objectives, nearest }) => (
              <li key={cell}>
                <button
                  type="button"
                  class="card"
                  disabled={busy}
                  onClick={() =>
                    run(() => openRoom({ game: game.id, from: nearest.id, objectives }))
                  }
                >
                  <Thumbnail game={game} level={nearest.level} />
                  <strong>{sentence(traits)}</strong>
                  <span class="quiet">Start from “{brief(nearest.name)}”</span>
                </button>
              </li>
            ))}
          </ul>
        )}
      </Load>
    </section>
  );
}
