// Each game's pack of lessons, with how far this browser's user has come.

import { Course } from "../archive/Course";
import { games } from "../games";
import type { GameInfo } from "../generated";
import { hasWon } from "../play/progress";
import { playPackPath } from "../routes";
import { Load } from "../ui/Load";
import { getLessons, type Lessons } from "./lessons";
import { Site } from "./Site";

export function Learn() {
  return (
    <Site title="Learn">
      <div class="intro">
        <h1>Learn by playing</h1>
        <p class="quiet">
          Each of these small levels teaches one thing. Move with the arrow keys, a click or a
          swipe.
        </p>
      </div>
      {games.map((game) => (
        <section class="page-section" key={game.id} aria-label={game.name}>
          <Load what="the lessons" from={() => getLessons(game.id)}>
            {(pack) => <GameLessons game={game} pack={pack} />}
          </Load>
        </section>
      ))}
    </Site>
  );
}

function GameLessons({ game, pack }: { game: GameInfo; pack: Lessons }) {
  const won = pack.levels.filter(hasWon).length;
  const next = pack.levels.findIndex((lesson) => !hasWon(lesson));
  return (
    <>
      <header>
        <h2>
          {game.name}{" "}
          <span class="quiet">
            · {won} of {pack.levels.length} won
          </span>
        </h2>
        {next >= 0 && (
          <a class="button primary" href={playPackPath(pack.id, next)}>
            {won === 0 ? "Start" : "Go on"}
          </a>
        )}
      </header>
      <Course pack={pack} />
    </>
  );
}
