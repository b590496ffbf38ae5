// The levels that bots learn from: the starters and the best rated, or those that people choose.

import { useState } from "preact/hooks";
import { getLevel, listLevels } from "../../api.generated";
import type { ArchivedLevel, GameId, Level } from "../../generated";
import { LevelCard } from "../../pages/LevelCards";
import { getLessons } from "../../pages/lessons";
import { Button } from "../../ui/buttons";
import { Dialog } from "../../ui/dialogs";
import { Load } from "../../ui/Load";
import { count } from "../../wording";
import type { RoomDocument } from "../editing/document";
import type { Uses } from "../room";

/** The key in the document's `meta` of the chosen levels' ids, with spaces between. */
const META_KEY = "references";
const MAX_CHOSEN = 100;

const chosenIds = (document: RoomDocument): string[] =>
  document
    .meta(META_KEY)
    .match(/[a-z0-9]+/g)
    ?.slice(0, MAX_CHOSEN) ?? [];

async function usualLevels(game: GameId, name = ""): Promise<ArchivedLevel[]> {
  const [starters, top] = await Promise.all([
    getLessons(game).then(({ levels }) => levels),
    listLevels({ game, name, order: "top", makers: "people" }),
  ]);
  return [
    ...starters.filter((level) => level.name.toLowerCase().includes(name.toLowerCase())),
    ...top.levels,
  ];
}

/** A chosen level that has been withdrawn is skipped. */
export async function referencesFor(document: RoomDocument): Promise<Level[]> {
  const { game } = document.level.value;
  const fetched = await Promise.allSettled(chosenIds(document).map((id) => getLevel({ id })));
  const chosen = fetched.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
  const levels = chosen.length > 0 ? chosen : await usualLevels(game);
  return levels.map(({ level }) => level).filter((level) => level.game === game);
}

export function ReferencesField({ document }: Uses<"document">) {
  const [open, setOpen] = useState(false);
  const [name, setName] = useState("");
  const chosen = chosenIds(document);
  const choose = (ids: string[]) => document.setMeta({ [META_KEY]: ids.join(" ") });
  const toggle = (id: string) =>
    choose(chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id]);
  return (
    <>
      <Button small onClick={() => setOpen(true)}>
        Learns from{" "}
        {chosen.length > 0 ? count(chosen.length, "chosen level") : "starter and top levels"}
      </Button>
      {open && (
        <Dialog title="Levels to learn from" onClose={() => setOpen(false)}>
          <div class="row spread">
            <input
              type="search"
              aria-label="Level name"
              placeholder="Find by name"
              onChange={(event) => setName(event.currentTarget.value)}
            />
            <Button disabled={chosen.length === 0} onClick={() => choose([])}>
              Use the starter and top levels
            </Button>
          </div>
          <div class="chooser">
            <Load
              key={name}
              what="the levels"
              from={() => usualLevels(document.level.value.game, name)}
            >
              {(levels) => (
                <ul class="cards">
                  {levels.map(({ id, name, level }) => (
                    <LevelCard
                      key={id}
                      level={level}
                      title={name}
                      badge={chosen.includes(id) ? "✓ Chosen" : undefined}
                      aria-pressed={chosen.includes(id)}
                      onClick={() => toggle(id)}
                    />
                  ))}
                </ul>
              )}
            </Load>
          </div>
        </Dialog>
      )}
    </>
  );
}
