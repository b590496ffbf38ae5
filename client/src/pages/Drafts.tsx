// The rooms and packs that this browser has been in, to go back to.

import { X } from "lucide-preact";
import { useState } from "preact/hooks";
import { addressFor } from "../ownership";
import { forgetVisit, saveVisit, type Visit, visits } from "../recent";
import { allows } from "../roles";
import { packPath } from "../routes";
import { Button, IconButton } from "../ui/buttons";
import { toast } from "../ui/toast";
import { count, day } from "../wording";
import { LevelCard } from "./LevelCards";

const SHOWN_AT_FIRST = 4;

const isPack = ({ levels }: Visit) => levels !== undefined;

export function Drafts() {
  const [all, setAll] = useState(false);
  const isOutranked = (visit: Visit) =>
    visits.value.some((other) => other.id === visit.id && !allows(visit.role, other.role));
  const drafts = visits.value.filter(
    (visit) => allows(visit.role, "suggest") && !visit.pack && !isOutranked(visit),
  );
  if (drafts.length === 0) return null;
  const forget = (visit: Visit) => {
    forgetVisit(visit.id, visit.key);
    const action = { label: "Undo", run: () => saveVisit(visit) };
    toast({ text: "Taken off your list. It is still there for its link.", action });
  };
  return (
    <section class="page-section" aria-label="Your drafts">
      <header>
        <h2>Your drafts</h2>
        {!all && drafts.length > SHOWN_AT_FIRST && (
          <Button small onClick={() => setAll(true)}>
            Show all {drafts.length}
          </Button>
        )}
      </header>
      <ul class="cards">
        {drafts.slice(0, all ? undefined : SHOWN_AT_FIRST).map((visit) => (
          <LevelCard
            key={visit.key}
            corner={
              <IconButton
                class="corner"
                icon={X}
                label="Take it off this list"
                onClick={() => forget(visit)}
              />
            }
            level={visit.level}
            title={visit.title || (isPack(visit) ? "Untitled pack" : "Untitled level")}
            href={addressFor(visit.id, visit.key, isPack(visit) ? packPath : undefined)}
          >
            <span class="quiet">
              {visit.levels !== undefined && `Pack of ${count(visit.levels, "level")} · `}
              {day(visit.at)}
            </span>
          </LevelCard>
        ))}
      </ul>
    </section>
  );
}
