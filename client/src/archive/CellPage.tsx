// One archive cell: its levels, and what is next to it.

import { getCell } from "../api";
import { openRoom } from "../pages/openRoom";
import { archivePath } from "../routes";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useRequest } from "../ui/useRequest";
import { count, sentence } from "../wording";
import type { TabProps } from "./Archive";
import { Shelf } from "./Shelf";

export function CellPage({ games, game, query }: TabProps) {
  const { busy, error, run } = useRequest();
  return (
    <Load what="the archive cell" from={() => getCell(game.id, query.get("cell") || "none")}>
      {({ traits, objectives, nearest, neighbours }) => (
        <>
          <section class="shelf">
            <header>
              <h2>{sentence(traits)}</h2>
              <button
                type="button"
                class="button primary"
                disabled={busy}
                onClick={() =>
                  run(() => openRoom({ game: game.id, from: nearest?.id, objectives }))
                }
              >
                Make one
              </button>
            </header>
            <Failure error={error} />
          </section>
          <Shelf
            games={games}
            heading="Its levels"
            first="Elite"
            query={{ game: game.id, objectives, order: "top" }}
            empty="Make the first, starting from the nearest elite."
          />
          <section class="shelf" aria-label="Next to it">
            <h2>Next to it</h2>
            <ul class="chips neighbours">
              {neighbours.map(({ cell, step, levels, by_people }) => (
                <li key={cell} class={levels > 0 ? "filled" : undefined}>
                  <a href={archivePath("cell", { game: game.id, cell })}>{sentence([step])}</a>{" "}
                  {levels === 0
                    ? "empty"
                    : `${count(levels, "level")}${by_people ? "" : " by bots"}`}
                </li>
              ))}
            </ul>
          </section>
        </>
      )}
    </Load>
  );
}
