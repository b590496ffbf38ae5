// The archive's pages, under one row of tabs.

import type { FunctionComponent } from "preact";
import { games } from "../games";
import { MakePack } from "../packs/ArchivePicker";
import { GameTabs } from "../pages/GameTabs";
import { Site } from "../pages/Site";
import { navigate } from "../router";
import { archivePath } from "../routes";
import { CellPage } from "./CellPage";
import { Files } from "./Files";
import { LevelList } from "./LevelList";
import { MapPage } from "./MapPage";
import { NewestPacks, PackList } from "./PackList";
import { Rate } from "./Rate";
import { Search } from "./Search";
import { StatisticsPage } from "./StatisticsPage";
import type { TabProps } from "./tab";
import { UnmadePage } from "./UnmadePage";

const TABS: Record<string, [label: string, page: FunctionComponent<TabProps>]> = {
  new: ["New", (props) => <Lists {...props} order="new" />],
  top: ["Top", (props) => <Lists {...props} order="top" />],
  packs: ["Packs", PackList],
  unmade: ["Unmade", UnmadePage],
  map: ["Map", MapPage],
  search: ["Search", Search],
  rate: ["Rate", Rate],
  statistics: ["Statistics", StatisticsPage],
  files: ["Import and export", Files],
};

export function Archive(props: { tab: string; search: string }) {
  const { tab, search } = props;
  const query = new URLSearchParams(search);
  const game = games.find(({ id }) => id === query.get("game")) ?? games[0];
  const shown = tab === "cell" ? "map" : Object.hasOwn(TABS, tab) ? tab : "new";
  const Page = tab === "cell" ? CellPage : TABS[shown]?.[1];
  if (!game || !Page) return null;
  return (
    <Site title="Archive">
      <div class="intro row spread">
        <h1>Archive</h1>
        <MakePack game={game.id} />
        <GameTabs game={game} choose={({ id }) => navigate(archivePath(shown, { game: id }))} />
      </div>
      <nav class="archive-tabs row" aria-label="Archive">
        {Object.entries(TABS).map(([name, [label]]) => (
          <a
            key={name}
            href={archivePath(name, { game: game.id })}
            aria-current={name === shown ? "page" : undefined}
          >
            {label}
          </a>
        ))}
      </nav>
      <Page key={tab === "search" ? game.id : tab + search} game={game} query={query} />
    </Site>
  );
}

/** Bots have a list of their own, so that they never crowd out people. A new pack shows as one card. */
function Lists({ order, ...tab }: TabProps & { order: "new" | "top" }) {
  const query = { game: tab.game.id, order, loose: order === "new" || undefined };
  return (
    <>
      {order === "new" && <NewestPacks {...tab} />}
      <LevelList
        heading="By people"
        query={{ ...query, makers: "people" }}
        empty="Make a level, win it, and publish it from its room. A pack's levels are on its page."
      />
      <LevelList
        heading="By bots"
        query={{ ...query, makers: "bots" }}
        empty="Levels that bots made alone will be here."
      />
    </>
  );
}
