// The archive: what people have published, and the starter levels.

import { useState } from "preact/hooks";
import { listLevels } from "../api";
import type { GameInfo, LevelPage } from "../generated";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { Notice } from "../ui/Notice";
import { useRequest } from "../ui/useRequest";
import { LevelCards } from "./LevelCards";
import { Site } from "./Site";

const SHELVES = [
  { starters: false, heading: "Newly published" },
  { starters: true, heading: "Starter levels" },
];

export function Archive({ games }: { games: GameInfo[] }) {
  return (
    <Site title="Archive">
      <div class="intro">
        <h1>Archive</h1>
        <p class="quiet">
          Every level here can be won. Play one, or make it the start of your own.
        </p>
      </div>
      {SHELVES.map(({ starters, heading }) => (
        <section class="shelf" key={heading} aria-label={heading}>
          <header>
            <h2>{heading}</h2>
          </header>
          <Load what="the levels" from={() => listLevels(starters)}>
            {(first) => <Shelf games={games} starters={starters} first={first} />}
          </Load>
        </section>
      ))}
    </Site>
  );
}

function Shelf(props: { games: GameInfo[]; starters: boolean; first: LevelPage }) {
  const [{ levels, next }, setLoaded] = useState(props.first);
  const { busy, error, run } = useRequest();
  const more = async (after: string) => {
    const page = await listLevels(props.starters, after);
    setLoaded({ levels: [...levels, ...page.levels], next: page.next });
  };

  if (levels.length === 0) {
    return (
      <Notice title="Nothing here yet" text="Make a level, win it, and publish it from its room.">
        <a class="button" href="/">
          Make the first
        </a>
      </Notice>
    );
  }
  return (
    <>
      <LevelCards games={props.games} levels={levels} />
      <Failure error={error} />
      {next && (
        <button
          type="button"
          class="button more"
          disabled={busy}
          onClick={() => run(() => more(next))}
        >
          Show more
        </button>
      )}
    </>
  );
}
