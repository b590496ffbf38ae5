// What there is to know of an archive level, and what its authors can do with it.

import { Download, Trash2 } from "lucide-preact";
import { useState } from "preact/hooks";
import { getLevel, levelFile, withdrawLevel } from "../api.generated";
import type { Credit, GameId, GameInfo, MadeBy, Rating, ViewedLevel } from "../generated";
import { sizeOf } from "../level/grid";
import { Caveats } from "../play/Caveats";
import { navigate } from "../router";
import { archivedPackPath, archivePath, levelPath, profilePath } from "../routes";
import { Button } from "../ui/buttons";
import { Confirm } from "../ui/dialogs";
import { download } from "../ui/download";
import { Failure } from "../ui/Failure";
import { useFetched, useRequest } from "../ui/useRequest";
import { byline, count, day, sentence } from "../wording";

export const MAKERS: Record<MadeBy, string> = {
  people: "Made by people",
  bots: "Made by bots",
  both: "Made by people and bots",
};

/** The start of a line of facts: the authors, each with a link to more by them. */
export function Authors({ authors, game }: { authors: Credit[]; game: GameId }) {
  return (
    <>
      {authors.map((author, index) => (
        <span key={author}>
          {index === 0 ? "By " : ", "}
          <a
            class="name"
            title={author.name}
            href={
              author.account
                ? profilePath(author.account)
                : archivePath("search", { game, author: author.name })
            }
          >
            {byline([author])}
          </a>
        </span>
      ))}
      {authors.length > 0 && " · "}
    </>
  );
}

export function Byline({ entry }: { entry: ViewedLevel }) {
  const { authors, collection, packs = [], published_at, level } = entry;
  const isInItsPack = packs.some(({ title }) => title === collection);
  return (
    <p class="quiet">
      <Authors authors={authors} game={level.game} />
      {collection && !isInItsPack && `From ${collection} · `}
      {packs.map(({ id, title }, index) => (
        <span key={id}>
          {index === 0 ? "In " : ", "}
          <a class="name" title={title} href={archivedPackPath(id)}>
            {title}
          </a>
        </span>
      ))}
      {packs.length > 0 && " · "}
      {day(published_at)}
    </p>
  );
}

const rated = ({ mean, uncertainty }: Rating) => `${mean.toFixed(0)} ± ${uncertainty.toFixed(0)}`;

export function LevelFacts({ game, entry }: { game: GameInfo; entry: ViewedLevel }) {
  const { id, name, level, ratings } = entry;
  const { width, height } = sizeOf(level);
  const { error, run } = useRequest();
  const [withdrawing, setWithdrawing] = useState(false);
  return (
    <section class="section" aria-label="About">
      <h2>About</h2>
      <ul class="chips">
        <li>
          {width} × {height}
        </li>
        <li>Solvable in {count(entry.moves, "move")}</li>
        <li>{MAKERS[entry.made_by]}</li>
        {ratings.comparisons === 0 ? (
          <li>Not rated yet</li>
        ) : (
          <li title="A new level starts at 25.">
            Challenge {rated(ratings.challenge)}, design {rated(ratings.design)}
          </li>
        )}
      </ul>
      <Caveats caveats={entry.caveats} />
      <p>
        Archive cell:{" "}
        <a href={archivePath("cell", { game: game.id, cell: entry.cell })}>
          {sentence(entry.traits)}
        </a>
      </p>
      {entry.remix_of && <Parent id={entry.remix_of} />}
      <div class="row">
        <Button
          icon={Download}
          onClick={() =>
            run(async () => download(await levelFile({ id }), name, game.file_extension))
          }
        >
          Download
        </Button>
        {entry.yours && (
          <Button icon={Trash2} onClick={() => setWithdrawing(true)}>
            Withdraw
          </Button>
        )}
      </div>
      <Failure error={error} />
      {withdrawing && (
        <Confirm
          title="Withdraw this level?"
          verb="Withdraw it"
          action={() => withdrawLevel({ id }).then(() => navigate("/archive"))}
          onClose={() => setWithdrawing(false)}
        >
          It leaves the archive, and its ratings are lost. Its room and any remixes stay.
        </Confirm>
      )}
    </section>
  );
}

function Parent({ id }: { id: string }) {
  const parent = useFetched(() => getLevel({ id }));
  if (parent === undefined) return null;
  return (
    <p>
      A remix of{" "}
      {parent ? <a href={levelPath(id)}>{parent.name}</a> : "a level that is no longer here"}
    </p>
  );
}
