// The front page: a new room in one click, or from a level that exists.

import { Plus } from "lucide-preact";
import { listLevels } from "../api";
import type { GameInfo } from "../generated";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useRequest } from "../ui/useRequest";
import { Import } from "./Import";
import { LevelCards } from "./LevelCards";
import { openRoom } from "./openRoom";
import { Site } from "./Site";

const STARTERS_SHOWN = 4;

export function Home({ games }: { games: GameInfo[] }) {
  const { busy, error, run } = useRequest();
  return (
    <Site title="Make puzzle levels together">
      <div class="hero">
        <div class="pitch">
          <h1>
            Make puzzle levels <em>together</em>
          </h1>
          <p>
            Paint on one grid with your friends, live. Bots check that the level can be won and
            propose ideas. No account needed.
          </p>
          <div class="row">
            {games.map(({ id, name }) => (
              <button
                key={id}
                type="button"
                class="button primary large"
                disabled={busy}
                onClick={() => run(() => openRoom({ game: id }))}
              >
                <Plus />
                {games.length > 1 ? `New ${name} room` : "New room"}
              </button>
            ))}
            <a class="button large" href="/archive">
              Play a level
            </a>
          </div>
          <Failure error={error} />
        </div>
        <Import games={games} />
      </div>
      <section class="shelf">
        <header>
          <h2>Learn the game</h2>
          <a href="/archive">All levels</a>
        </header>
        <Load what="the starter levels" from={() => listLevels(true)}>
          {({ levels }) => <LevelCards games={games} levels={levels.slice(0, STARTERS_SHOWN)} />}
        </Load>
      </section>
    </Site>
  );
}
