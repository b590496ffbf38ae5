// One archive level: play it alone, watch its solution, or take it to a room.

import { Clapperboard, Gamepad2, Pencil, Users } from "lucide-preact";
import { useState } from "preact/hooks";
import { getLevel } from "../api.generated";
import { LevelList } from "../archive/LevelList";
import { LikeLevel } from "../archive/LikeLevel";
import { gameOf } from "../games";
import type { GameInfo, PackName, ViewedLevel } from "../generated";
import { PersonalBest } from "../play/PersonalBest";
import { Player } from "../play/Player";
import { Playback } from "../play/playback";
import { Rules } from "../play/Rules";
import { useResumed } from "../play/useResumed";
import { navigate } from "../router";
import { playPackPath } from "../routes";
import { Button } from "../ui/buttons";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useKeys } from "../ui/useKeys";
import { useRequest } from "../ui/useRequest";
import { useTitle } from "../ui/useTitle";
import { truncate } from "../wording";
import { Byline, LevelFacts } from "./LevelFacts";
import { openRoom } from "./openRoom";
import { Site } from "./Site";

export function LevelPage({ id }: { id: string }) {
  return (
    <Site>
      <Load what="the level" from={() => getLevel({ id })}>
        {(entry) => (
          <>
            <Entry game={gameOf(entry.level.game)} entry={entry} />
            <LevelList heading="Remixes" query={{ remix_of: id }} />
          </>
        )}
      </Load>
    </Site>
  );
}

function Entry({ game, entry }: { game: GameInfo; entry: ViewedLevel }) {
  const { id, name, level, solution, lesson } = entry;
  const [pack] = entry.packs ?? [];
  useTitle(name);
  const { busy, error, run } = useRequest();
  const [playback, setPlayback] = useState<Playback | null>(null);
  const play = useResumed(level);
  const frame = (playback ?? play).frame.value;
  const toRoom = (solving: boolean) => () =>
    run(() => openRoom({ game: game.id, from: id, solving }));

  return (
    <div class="level-page">
      <div class="intro">
        <h1 title={name}>{name}</h1>
        <Byline entry={entry} />
        {lesson && <p class="lesson">{lesson}</p>}
        <PersonalBest of={entry} />
      </div>
      <Player game={game} play={play} playback={playback}>
        <Button small onClick={() => setPlayback(new Playback(level, play.moves.value))}>
          Replay
        </Button>
        {pack ? <GoOn pack={pack} /> : <LikeLevel id={id} />}
      </Player>
      <div class="about">
        <div class="row">
          <Button
            icon={playback ? Gamepad2 : Clapperboard}
            onClick={() => setPlayback(playback ? null : new Playback(level, solution))}
          >
            {playback ? "Play it yourself" : "Watch the solution"}
          </Button>
          <Button icon={Users} disabled={busy} onClick={toRoom(true)}>
            Solve together
          </Button>
          <Button primary icon={Pencil} disabled={busy} onClick={toRoom(false)}>
            Remix in a room
          </Button>
        </div>
        <Failure error={error} />
        {frame && <Rules game={game} rules={frame.rules} />}
        <LevelFacts game={game} entry={entry} />
      </div>
    </div>
  );
}

/** The pack's player goes on from the level that was played last, which is this one. */
function GoOn({ pack }: { pack: PackName }) {
  const path = playPackPath(pack.id);
  useKeys({ enter: () => navigate(path) });
  return (
    <a class="button small primary" href={path} title="Enter">
      Go on in {truncate(pack.title)}
    </a>
  );
}
