// One archive cell: its levels, and what is next to it.

import { getCell } from "../api.generated";
import { openRoom } from "../pages/openRoom";
import { archivePath } from "../routes";
import { Button } from "../ui/buttons";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { useRequest } from "../ui/useRequest";
import { count, sentence } from "../wording";
import { LevelList } from "./LevelList";
import type { TabProps } from "./tab";

export function CellPage({ game, query }: TabProps) {
  const cell = query.get("cell") || "none";
  const { busy, error, run } = useRequest();
  return (
    <Load what="the archive cell" from={() => getCell({ game: game.id, cell })}>
      {({ traits, objectives, nearest, neighbours }) => (
        <>
          <section class="page-section">
            <header>
              <h2>{sentence(traits)}</h2>
              <Button
                primary
                disabled={busy}
                onClick={() =>
                  run(() => openRoom({ game: game.id, from: nearest?.id, objectives }))
                }
              >
                Make one
              </Button>
            </header>
            <Failure error={error} />
          </section>
          <LevelList
            heading="Its levels"
            first="Elite"
            query={{ game: game.id, objectives, order: "top" }}
            empty="Make the first, starting from the nearest elite."
          />
          <section class="page-section" aria-label="Next to it">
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
