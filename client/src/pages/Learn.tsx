// The starter levels as a course, with how far this browser's user has come.

import { games } from "../games";
import type { ArchivedLevel, GameInfo } from "../generated";
import { hasWon, wonMark } from "../play/progress";
import { levelPath } from "../routes";
import { Load } from "../ui/Load";
import { LevelCards } from "./LevelCards";
import { listLessons } from "./lessons";
import { Site } from "./Site";

export function Learn() {
  return (
    <Site title="Learn">
      <div class="intro">
        <h1>Learn by playing</h1>
        <p class="quiet">
          Each of these small levels teaches one thing. Arrow keys or a swipe move you.
        </p>
      </div>
      {games.map((game) => (
        <section class="page-section" key={game.id} aria-label={game.name}>
          <Load what="the lessons" from={() => listLessons(game.id)}>
            {(lessons) => <Course game={game} lessons={lessons} />}
          </Load>
        </section>
      ))}
    </Site>
  );
}

function Course({ game, lessons }: { game: GameInfo; lessons: ArchivedLevel[] }) {
  const won = lessons.filter(hasWon).length;
  const next = lessons.find((lesson) => !hasWon(lesson));
  return (
    <>
      <header>
        <h2>
          {game.name}{" "}
          <span class="quiet">
            · {won} of {lessons.length} won
          </span>
        </h2>
        {next && (
          <a class="button primary" href={levelPath(next.id)}>
            {won === 0 ? "Start" : "Go on"}
          </a>
        )}
      </header>
      <LevelCards levels={lessons} mark={wonMark} />
    </>
  );
}
