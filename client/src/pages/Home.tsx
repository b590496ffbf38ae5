// The front page: a new room in one click, or from a level that exists.

import { Dices, Plus, Sprout } from "lucide-preact";
import { useState } from "preact/hooks";
import { Course } from "../archive/Course";
import { games } from "../games";
import type { Sketch } from "../generated";
import { startPack } from "../packs/starting";
import { Button } from "../ui/buttons";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useRequest } from "../ui/useRequest";
import { Drafts } from "./Drafts";
import { GameTabs } from "./GameTabs";
import { Import } from "./Import";
import { getLessons } from "./lessons";
import { openRoom } from "./openRoom";
import { Site } from "./Site";

const LESSONS_SHOWN = 4;

export function Home() {
  const { busy, error, run } = useRequest();
  const [game, setGame] = useState(games[0]);
  if (!game) return null;
  const from = (start: Sketch) => () => run(() => openRoom({ game: game.id, start }));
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
          <GameTabs game={game} choose={setGame} explained />
          <div class="row">
            <Button primary class="large" icon={Plus} disabled={busy} onClick={from("blank")}>
              New room
            </Button>
            <Button class="large" icon={Sprout} disabled={busy} onClick={from("basic")}>
              Basic level
            </Button>
            <Button class="large" icon={Dices} disabled={busy} onClick={from("random")}>
              Random level
            </Button>
          </div>
          <p class="aside">
            Making a set of levels?{" "}
            <button
              type="button"
              class="link"
              disabled={busy}
              onClick={() => run(() => startPack({ game: game.id }))}
            >
              Start a pack
            </button>
          </p>
          <Failure error={error} />
        </div>
        <Import />
      </div>
      <Drafts />
      <section class="page-section">
        <header>
          <h2>Learn the game</h2>
          <a href="/learn">All lessons</a>
        </header>
        <Load key={game.id} what="the lessons" from={() => getLessons(game.id)}>
          {(lessons) => <Course pack={lessons} shown={LESSONS_SHOWN} />}
        </Load>
      </section>
    </Site>
  );
}
