// The rooms that this browser has been in, to go back to.

import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import { Thumbnail } from "../board/pictures";
import type { GameInfo } from "../generated";
import { gameOf } from "../level/grid";
import { addressFor } from "../ownership";
import { forgetVisit, noteVisit, type Visit, visits } from "../recent";
import { allows } from "../roles";
import { IconButton } from "../ui/IconButton";
import { toast } from "../ui/toast";
import { day } from "../wording";

const SHOWN_AT_FIRST = 4;

export function Drafts({ games }: { games: GameInfo[] }) {
  const [all, setAll] = useState(false);
  const isOutranked = (visit: Visit) =>
    visits.value.some((other) => other.id === visit.id && !allows(visit.role, other.role));
  const drafts = visits.value.filter(
    (visit) => allows(visit.role, "suggest") && !isOutranked(visit),
  );
  if (drafts.length === 0) return null;
  const forget = (visit: Visit) => {
    forgetVisit(visit.id, visit.key);
    const action = { label: "Undo", run: () => noteVisit(visit) };
    toast({ text: "Taken off your list. The room itself is still there for its link.", action });
  };
  return (
    <section class="shelf" aria-label="Your drafts">
      <header>
        <h2>Your drafts</h2>
        {!all && drafts.length > SHOWN_AT_FIRST && (
          <button type="button" class="button small" onClick={() => setAll(true)}>
            Show all {drafts.length}
          </button>
        )}
      </header>
      <ul class="cards">
        {drafts.slice(0, all ? undefined : SHOWN_AT_FIRST).map((visit) => (
          <li key={visit.key}>
            <a class="card" href={addressFor(visit.id, visit.key)}>
              <Thumbnail game={gameOf(games, visit.level.game)} level={visit.level} />
              <strong title={visit.title}>{visit.title || "Untitled level"}</strong>
              <span class="quiet">{day(visit.at)}</span>
            </a>
            <IconButton
              class="corner"
              icon={X}
              label="Take it off this list"
              onClick={() => forget(visit)}
            />
          </li>
        ))}
      </ul>
    </section>
  );
}
