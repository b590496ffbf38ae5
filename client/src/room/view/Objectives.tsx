// The place on the archive's map that the room aims for, lit as it is met.

import { Check, CircleDashed, X } from "lucide-preact";
import { useState } from "preact/hooks";
import { ObjectiveField } from "../../archive/ObjectiveField";
import { choicesOf, readObjectives } from "../../archive/objectives";
import type { Room } from "../room";

const STANDINGS = {
  met: { Icon: Check, words: "met" },
  open: { Icon: CircleDashed, words: "known once the level is won" },
  missed: { Icon: X, words: "not met" },
};

function standingOf(wanted: string, possible = "01234567"): keyof typeof STANDINGS {
  const fits = [...possible].map((value) => wanted.includes(value));
  return fits.every(Boolean) ? "met" : fits.some(Boolean) ? "open" : "missed";
}

export function Objectives({ room }: { room: Room }) {
  const [editing, setEditing] = useState(false);
  const prospects = readObjectives(room.control.prospects.value);
  const all = room.game.axes.map((axis, index) => {
    const key = `objective.${index}`;
    const digits = room.document.note(key);
    return { axis, key, digits, standing: standingOf(digits, prospects[index]) };
  });
  const set = all.filter(({ digits }) => digits);
  if (set.length === 0 && !room.may("edit")) return null;
  // An Unmade room rules out most mechanics, which needs saying only when one has crept in.
  const isQuiet = ({ axis, digits, standing }: (typeof all)[number]) =>
    axis.sort === "mechanic" && digits === "0" && standing !== "missed";
  const met = set.filter(({ standing }) => standing === "met").length;
  return (
    <section class="section" aria-label="Objectives">
      <h2 class="row spread">
        Objectives{set.length > 0 && ` · ${met} of ${set.length} met`}
        {room.may("edit") && (
          <button
            type="button"
            class="button small"
            aria-expanded={editing}
            onClick={() => setEditing(!editing)}
          >
            {editing ? "Done" : "Set objectives"}
          </button>
        )}
      </h2>
      {editing &&
        all.map(({ axis, key, digits }) => (
          <ObjectiveField
            key={key}
            axis={axis}
            digits={digits}
            onChange={(values) => room.document.setNotes({ [key]: values })}
          />
        ))}
      {set.length > 0 && (
        <ul class="chips standings">
          {set
            .filter((objective) => !isQuiet(objective))
            .map(({ axis, key, digits, standing }) => {
              const { Icon, words } = STANDINGS[standing];
              return (
                <li key={key} class={standing} title={words}>
                  <Icon />
                  {axis.sort === "mechanic" && `${axis.name} `}
                  {choicesOf(axis).find(([values]) => values === digits)?.[1]}
                  <span class="spoken">: {words}</span>
                </li>
              );
            })}
          {set.some(isQuiet) && <li>Nothing else</li>}
        </ul>
      )}
    </section>
  );
}
