// One archive level: play it alone, watch its solution, or take it to a room.

import { Clapperboard, Gamepad2, Pencil, Users } from "lucide-preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { getLevel, listLessons } from "../api";
import { Shelf } from "../archive/Shelf";
import type { ArchivedLevel, GameInfo, ViewedLevel } from "../generated";
import { gameOf } from "../level/grid";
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
import { hasWon } from "./Learn";
import { Byline, LevelFacts } from "./LevelFacts";
import { openRoom } from "./openRoom";
import { Site } from "./Site";

export function LevelPage({ games, id }: { games: GameInfo[]; id: string }) {
  return (
    <Site>
      <Load what="the level" from={() => getLevel(id)}>
        {(entry) => (
          <>
            <Entry game={gameOf(games, entry.level.game)} entry={entry} />
            <Shelf games={games} heading="Remixes" query={{ remix_of: id }} />
          </>
        )}
      </Load>
    </Site>
  );
}

function Entry({ game, entry }: { game: GameInfo; entry: ViewedLevel }) {
  const { id, name, level, solution, lesson } = entry;
  useTitle(name);
  const { busy, error, run } = useRequest();
  const [playback, setPlayback] = useState<Playback | null>(null);
  const play = useMemo(() => new SoloPlay(level), [level]);
  const frame = (playback ?? play).frame.value;
  const toRoom = (solving: boolean) => () =>
    run(() => openRoom({ game: game.id, from: id, solving }));

  return (
    <div class="level-page">
      <div class="intro">
        <h1 title={name}>{name}</h1>
        <Byline entry={entry} />
        {lesson && <p class="lesson">{lesson}</p>}
      </div>
      <Player game={game} play={play} playback={playback}>
        <button
          type="button"
          class="button small"
          onClick={() => setPlayback(new Playback(level, play.moves.value))}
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
        <LevelFacts game={game} entry={entry} />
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
