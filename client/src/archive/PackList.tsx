// The archive's packs as cards: all of them a page at a time, or the newest few.

import { useState } from "preact/hooks";
import { listArchivedPacks } from "../api.generated";
import type { ArchivedPackPage, GameId, ListedPack } from "../generated";
import { LevelCard } from "../pages/LevelCards";
import { archivedPackPath, archivePath } from "../routes";
import { Button } from "../ui/buttons";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useRequest } from "../ui/useRequest";
import { byline, count } from "../wording";
import type { TabProps } from "./tab";

const NEWEST_SHOWN = 4;

export function PackList({ game }: TabProps) {
  return (
    <Load what="the packs" from={() => listArchivedPacks({ game: game.id })}>
      {(page) => <Pages game={game.id} page={page} />}
    </Load>
  );
}

function Pages({ game, page }: { game: GameId; page: ArchivedPackPage }) {
  const [{ packs, next }, setLoaded] = useState(page);
  const { busy, error, run } = useRequest();
  const more = async (after: number) => {
    const page = await listArchivedPacks({ game, after });
    const fresh = page.packs.filter(({ id }) => !packs.some((known) => known.id === id));
    setLoaded({ ...page, packs: [...packs, ...fresh] });
  };
  return (
    <section class="page-section" aria-label="Packs">
      <p class="quiet">
        Levels to play in order. Publish a pack from its page, or{" "}
        <a href={archivePath("files", { game })}>import a collection</a>.
      </p>
      <PackCards packs={packs} />
      <Failure error={error} />
      {next !== null && (
        <Button class="more" disabled={busy} onClick={() => run(() => more(next))}>
          Show more
        </Button>
      )}
    </section>
  );
}

export function NewestPacks({ game }: TabProps) {
  return (
    <section class="page-section" aria-label="Packs">
      <header>
        <h2>Packs</h2>
        <a href={archivePath("packs", { game: game.id })}>All packs</a>
      </header>
      <Load what="the packs" from={() => listArchivedPacks({ game: game.id })}>
        {({ packs }) => <PackCards packs={packs.slice(0, NEWEST_SHOWN)} />}
      </Load>
    </section>
  );
}

function PackCards({ packs }: { packs: ListedPack[] }) {
  return (
    <ul class="cards stacked">
      {packs.map(({ id, title, cover, size, authors }) => (
        <LevelCard
          key={id}
          level={cover}
          title={title}
          badge={count(size, "level")}
          href={archivedPackPath(id)}
        >
          <span class="quiet">{byline(authors)}</span>
        </LevelCard>
      ))}
    </ul>
  );
}
