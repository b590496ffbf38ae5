// The levels that bots learn from: the starters and the best rated, or those that people choose.

import { useState } from "preact/hooks";
import { getLevel, listLessons, listLevels } from "../../api";
import { Thumbnail } from "../../board/pictures";
import type { ArchivedLevel, GameId, Level } from "../../generated";
import { Dialog } from "../../ui/Dialog";
import { Load } from "../../ui/Load";
import { count } from "../../wording";
import type { Room } from "../room";

/** The key in the document's `meta` of the chosen levels' ids, with spaces between. */
const NOTE = "references";
const MOST = 100;

const chosenIds = ({ document }: Room): string[] =>
  document
    .note(NOTE)
    .match(/[a-z0-9]+/g)
    ?.slice(0, MOST) ?? [];

async function usualLevels(game: GameId, name = ""): Promise<ArchivedLevel[]> {
  const [starters, top] = await Promise.all([
    listLessons(game),
    listLevels({ game, name, order: "top", makers: "people" }),
  ]);
  return [
    ...starters.filter((level) => level.name.toLowerCase().includes(name.toLowerCase())),
    ...top.levels,
  ];
}

/** A chosen level that has been withdrawn is passed over. */
export async function referencesFor(room: Room): Promise<Level[]> {
  const fetched = await Promise.allSettled(chosenIds(room).map(getLevel));
  const chosen = fetched.flatMap((result) => (result.status === "fulfilled" ? [result.value] : []));
  const levels = chosen.length > 0 ? chosen : await usualLevels(room.game.id);
  return levels.map(({ level }) => level).filter(({ game }) => game === room.game.id);
}

export function ReferencesField({ room }: { room: Room }) {
  const [open, setOpen] = useState(false);
  const [name, setName] = useState("");
  const chosen = chosenIds(room);
  const choose = (ids: string[]) => room.document.setNotes({ [NOTE]: ids.join(" ") });
  return (
    <>
      <button type="button" class="button small" onClick={() => setOpen(true)}>
        Learns from{" "}
        {chosen.length > 0 ? count(chosen.length, "chosen level") : "starter and top levels"}
      </button>
      {open && (
        <Dialog title="Levels to learn from" onClose={() => setOpen(false)}>
          <div class="row spread">
            <input
              type="search"
              aria-label="Level name"
              placeholder="Find by name"
              onChange={(event) => setName(event.currentTarget.value)}
            />
            <button
              type="button"
              class="button"
              disabled={chosen.length === 0}
              onClick={() => choose([])}
            >
              Use the starter and top levels
            </button>
          </div>
          <div class="chooser">
            <Load key={name} what="the levels" from={() => usualLevels(room.game.id, name)}>
              {(levels) => (
                <ul class="cards">
                  {levels.map(({ id, name, level }) => (
                    <li key={id}>
                      <button
                        type="button"
                        class="card"
                        aria-pressed={chosen.includes(id)}
                        onClick={() =>
                          choose(
                            chosen.includes(id)
                              ? chosen.filter((other) => other !== id)
                              : [...chosen, id],
                          )
                        }
                      >
                        <Thumbnail game={room.game} level={level} />
                        {chosen.includes(id) && <span class="badge">✓ Chosen</span>}
                        <strong>{name}</strong>
                      </button>
                    </li>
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
