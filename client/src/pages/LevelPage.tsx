// One archive level: play it alone, watch its solution, or take it to a room.

import { useSignal } from "@preact/signals";
import { Clapperboard, Gamepad2, Pencil } from "lucide-preact";
import { useMemo } from "preact/hooks";
import { getLevel } from "../api";
import { Board } from "../board/Board";
import { Camera } from "../board/camera";
import { playLayer } from "../board/layers";
import type { ArchivedLevel, GameInfo, MadeBy } from "../generated";
import { gameOf, sizeOf } from "../level/grid";
import { Ending } from "../play/Ending";
import { Pad } from "../play/Pad";
import { PlayError } from "../play/PlayError";
import { Playback } from "../play/playback";
import { Rules } from "../play/Rules";
import { Scrubber } from "../play/Scrubber";
import { SoloPlay } from "../play/solo";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useRequest } from "../ui/useRequest";
import { useTitle } from "../ui/useTitle";
import { byline, count } from "../wording";
import { openRoom } from "./openRoom";
import { Site } from "./Site";

const MAKERS: Record<MadeBy, string> = {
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
  const playback = useSignal<Playback | null>(null);
  const { play, camera, layers } = useMemo(() => {
    const play = new SoloPlay(level);
    const pieces = playLayer(() => ({ level, frame: (playback.value ?? play).frame.value }));
    return { play, camera: new Camera(() => sizeOf(level)), layers: { pieces } };
  }, [level]);
  const frame = (playback.value ?? play).frame.value;
  const moves = Math.max(play.frames.value.length - 1, 0);
  const { width, height } = sizeOf(level);

  return (
    <div class="level-page">
      <div class="intro">
        <h1>{name}</h1>
        <p class="quiet">
          {authors.length > 0 && `By ${byline(authors)} · `}
          {new Date(entry.published_at).toLocaleDateString(undefined, { dateStyle: "medium" })}
        </p>
        {lesson && <p class="lesson">{lesson}</p>}
      </div>
      <div class="player">
        <Board
          key={playback.value}
          game={game}
          camera={camera}
          layers={layers}
          label="The level. Move with the arrow keys."
          focused
        />
        {playback.value ? (
          <div class="dock">
            <Scrubber playback={playback.value} />
          </div>
        ) : (
          <div class="dock">
            <div class="banners">
              <PlayError play={play} />
              <Ending outcome={frame?.outcome} moves={moves}>
                <a class="button small" href="/archive">
                  More levels
                </a>
              </Ending>
            </div>
            <Pad game={game} controls={play} moves={moves} />
          </div>
        )}
      </div>
      <div class="about">
        <div class="row">
          <button
            type="button"
            class="button"
            onClick={() => {
              playback.value = playback.value ? null : new Playback(level, solution);
            }}
          >
            {playback.value ? <Gamepad2 /> : <Clapperboard />}
            {playback.value ? "Play it yourself" : "Watch the solution"}
          </button>
          <button
            type="button"
            class="button primary"
            disabled={busy}
            onClick={() => run(() => openRoom({ game: game.id, from: id }))}
          >
            <Pencil />
            Open in a room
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
