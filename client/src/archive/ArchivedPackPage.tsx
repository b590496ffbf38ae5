// One pack of the archive: its levels and credits, or its player.

import { Download, Info, Pencil, Play, Users } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { archivedPackFile, getArchivedPack } from "../api.generated";
import { gameOf } from "../games";
import type { ArchivedPack } from "../generated";
import { startPack } from "../packs/starting";
import { Authors } from "../pages/LevelFacts";
import { Site } from "../pages/Site";
import { PackPlayer } from "../play/PackPlayer";
import { hasWon } from "../play/progress";
import { playTogether } from "../room/play/together";
import { navigate } from "../router";
import { archivedPackPath, levelPath, playPackPath } from "../routes";
import { Button } from "../ui/buttons";
import { download } from "../ui/download";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useRequest } from "../ui/useRequest";
import { count, day } from "../wording";
import { Course } from "./Course";

/** `play` is the address's parameter: a level's number, or empty to go on where play was left. */
export function ArchivedPackPage({ id, play }: { id: string; play: string | null }) {
  return (
    <Load what="the pack" from={() => getArchivedPack({ id })}>
      {(pack) => (play === null ? <Overview pack={pack} /> : <Playing pack={pack} play={play} />)}
    </Load>
  );
}

function Playing({ pack, play }: { pack: ArchivedPack; play: string }) {
  const { id, title, game, levels } = pack;
  const index = Number(play) - 1;
  // Without the number, a reload goes on from wherever play has got to.
  useEffect(() => history.replaceState(null, "", playPackPath(id)), [id]);
  return (
    <PackPlayer
      title={title}
      game={game}
      levels={levels}
      start={levels[index] ? index : undefined}
      onClose={() => navigate(archivedPackPath(id))}
      footer={(level) => (
        <a class="about-level hstack quiet" href={levelPath(level.id)}>
          <Info />
          Solution, credits and remixes
        </a>
      )}
    />
  );
}

function Overview({ pack }: { pack: ArchivedPack }) {
  const { id, title, authors, levels } = pack;
  const game = gameOf(pack.game);
  const { busy, error, run } = useRequest();
  const won = levels.filter(hasWon).length;
  const save = async () => download(await archivedPackFile({ id }), title, game.file_extension);
  return (
    <Site title={title}>
      <div class="intro archived-pack">
        <h1>{title}</h1>
        <p class="quiet">
          <Authors authors={authors} game={game.id} />
          {game.name} · {count(levels.length, "level")}
          {won > 0 && `, ${won} won`} · {day(pack.published_at)}
        </p>
        <div class="row">
          <a class="button primary" href={playPackPath(id)}>
            <Play />
            {won > 0 && won < levels.length ? "Go on" : "Play"}
          </a>
          <Button icon={Users} disabled={busy} onClick={() => run(() => playTogether({ id }))}>
            Play together
          </Button>
          <Button
            icon={Pencil}
            disabled={busy}
            onClick={() => run(() => startPack({ archived_pack: id }))}
          >
            Remix
          </Button>
          <Button icon={Download} disabled={busy} onClick={() => run(save)}>
            Download
          </Button>
        </div>
        <Failure error={error} />
      </div>
      <section class="page-section" aria-label="Levels">
        <Course pack={pack} linked />
      </section>
    </Site>
  );
}
