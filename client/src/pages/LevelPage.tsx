// One archive level: play it alone, watch its solution, or take it to a room.

import { Clapperboard, Gamepad2, Pencil, Users } from "lucide-preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { getLevel, listLessons } from "../api";
import type { ArchivedLevel, GameInfo, MadeBy } from "../generated";
import { gameOf, sizeOf } from "../level/grid";
import { Player } from "../play/Player";
import { Playback } from "../play/playback";
import { Rules } from "../play/Rules";
import { SoloPlay } from "../play/solo";
import { lessonsWon } from "../preferences";
import { levelPath } from "../routes";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useRequest } from "../ui/useRequest";
import { useTitle } from "../ui/useTitle";
import { byline, count, day } from "../wording";
import { hasWon } from "./Learn";
import { openRoom } from "./openRoom";
import { Site } from "./Site";

export const MAKERS: Record<MadeBy, string> = {
  people: "Made by people",
  bots: "Made by bots",
  both: "Made by people and bots",
};

export function LevelPage({ games, id }: { games: GameInfo[]; id: string }) {
  return (
    <Site>
      <Load what="the level" from={() => getLevel(id)}>
        {(entry) => <Entry game={gameOf(games, entry.level.game)} entry={entry} />}
      </Load>
    </Site>
  );
}

function Entry({ game, entry }: { game: GameInfo; entry: ArchivedLevel }) {
  const { id, name, level, solution, authors, lesson, traits } = entry;
  useTitle(name);
  const { busy, error, run } = useRequest();
  const [playback, setPlayback] = useState<Playback | null>(null);
  const play = useMemo(() => new SoloPlay(level), [level]);
  const frame = (playback ?? play).frame.value;
  const { width, height } = sizeOf(level);
  const toRoom = (solving: boolean) => () =>
    run(() => openRoom({ game: game.id, from: id, solving }));

  return (
    <div class="level-page">
      <div class="intro">
        <h1>{name}</h1>
        <p class="quiet">
          {authors.length > 0 && `By ${byline(authors)} · `}
          {day(entry.published_at)}
        </p>
        {lesson && <p class="lesson">{lesson}</p>}
      </div>
      <Player game={game} play={play} playback={playback}>
        <button
          type="button"
          class="button small"
          onClick={() => setPlayback(new Playback(level, play.moves))}
        >
          Replay
        </button>
        {lesson && <NextLesson won={entry} />}
      </Player>
      <div class="about">
        <div class="row">
          <button
            type="button"
            class="button"
            onClick={() => setPlayback(playback ? null : new Playback(level, solution))}
          >
            {playback ? <Gamepad2 /> : <Clapperboard />}
            {playback ? "Play it yourself" : "Watch the solution"}
          </button>
          <button type="button" class="button" disabled={busy} onClick={toRoom(true)}>
            <Users />
            Solve together
          </button>
          <button type="button" class="button primary" disabled={busy} onClick={toRoom(false)}>
            <Pencil />
            Remix in a room
          </button>
        </div>
        <Failure error={error} />
        {frame && <Rules game={game} rules={frame.rules} />}
        <section class="section">
          <h2>About</h2>
          <ul class="chips">
            <li>
              {width} × {height}
            </li>
            <li>Solution in {count(solution.length, "move")}</li>
            <li>{MAKERS[entry.made_by]}</li>
            {traits.map((trait) => (
              <li key={trait}>{trait}</li>
            ))}
          </ul>
        </section>
      </div>
    </div>
  );
}

function NextLesson({ won }: { won: ArchivedLevel }) {
  const [next, setNext] = useState<ArchivedLevel>();
  useEffect(() => {
    if (!hasWon(won)) lessonsWon.value += ` ${won.id}`;
    const after = (all: ArchivedLevel[]) => all[all.findIndex(({ id }) => id === won.id) + 1];
    listLessons(won.level.game)
      .then(after)
      .then(setNext, () => {});
  }, [won]);
  return (
    <a class="button small primary" href={next ? levelPath(next.id) : "/learn"}>
      {next ? "Next lesson" : "All lessons"}
    </a>
  );
}
