// The room's objectives (the place on the archive's map that it aims for), and which are met.

import { Check, CircleDashed, X } from "lucide-preact";
import { useState } from "preact/hooks";
import { ObjectiveField } from "../../archive/ObjectiveField";
import { choicesOf, readObjectives } from "../../archive/objectives";
import { Button } from "../../ui/buttons";
import type { Uses } from "../room";

const STANDINGS = {
  met: { Icon: Check, words: "met" },
  open: { Icon: CircleDashed, words: "known once the level is won" },
  missed: { Icon: X, words: "not met" },
};

function standingOf(wanted: string, possible = "01234567"): keyof typeof STANDINGS {
  const fits = [...possible].map((value) => wanted.includes(value));
  return fits.every(Boolean) ? "met" : fits.some(Boolean) ? "open" : "missed";
}

export function Objectives({ game, session, document }: Uses<"game" | "session" | "document">) {
  const [editing, setEditing] = useState(false);
  const prospects = readObjectives(session.state.prospects.value);
  const all = game.axes.map((axis, index) => {
    const key = `objective.${index}`;
    const digits = document.meta(key);
    return { axis, key, digits, standing: standingOf(digits, prospects[index]) };
  });
  const set = all.filter(({ digits }) => digits);
  if (set.length === 0 && !session.may("edit")) return null;
  // A room opened from the Unmade list forbids most mechanics. List only those that appear anyway.
  const isQuiet = ({ axis, digits, standing }: (typeof all)[number]) =>
    axis.sort === "mechanic" && digits === "0" && standing !== "missed";
  const met = set.filter(({ standing }) => standing === "met").length;
  return (
    <section class="section" aria-label="Objectives">
      <h2 class="row spread">
        Objectives{set.length > 0 && ` · ${met} of ${set.length} met`}
        {session.may("edit") && (
          <Button small aria-expanded={editing} onClick={() => setEditing(!editing)}>
            {editing ? "Done" : "Set objectives"}
          </Button>
        )}
      </h2>
      {editing &&
        all.map(({ axis, key, digits }) => (
          <ObjectiveField
            key={key}
            axis={axis}
            digits={digits}
            onChange={(values) => document.setMeta({ [key]: values })}
          />
        ))}
      {set.length > 0 && (
        <ul class="chips standings">
          {set
            .filter((objective) => !isQuiet(objective))
            .map(({ axis, key, digits, standing }) => {
              const { Icon, words } = STANDINGS[standing];
              return (
                <li key={key} class={`hstack ${standing}`} title={words}>
                  <Icon />
                  {axis.sort === "mechanic" && `${axis.name} `}
                  {choicesOf(axis).find(([values]) => values === digits)?.[1]}
                  <span class="sr-only">: {words}</span>
                </li>
              );
            })}
          {set.some(isQuiet) && <li>Nothing else</li>}
        </ul>
      )}
    </section>
  );
}
