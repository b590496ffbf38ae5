// Who is here, and my own name.

import { Eye } from "lucide-preact";
import type { Role } from "../../generated";
import type { Room } from "../room";
import { Avatar } from "./Avatar";
import { NameField } from "./NameField";

const DOES: Record<Role, string> = {
  owner: "Owner",
  edit: "Editor",
  suggest: "Suggests",
  watch: "Watches",
};

export function People({ room }: { room: Room }) {
  const { peers, spectators, you } = room.control;
  const peopleFirst = peers.value.toSorted((a, b) => Number(!!a.bot) - Number(!!b.bot));
  return (
    <div class="panel-body">
      {room.may("suggest") && <NameField />}
      <section class="section" aria-label="Here now">
        <h2>Here now</h2>
        <ul class="stack">
          {peopleFirst.map(({ id, name, role, bot, status }) => (
            <li key={id} class="who">
              <Avatar peer={id} author={{ name, bot: !!bot }} />
              <strong>{id === you.value ? `${name} (you)` : name}</strong>
              <span class="quiet">{status ?? (bot ? "Bot" : DOES[role])}</span>
            </li>
          ))}
          {spectators.value > 0 && (
            <li class="who">
              <span class="avatar crowd">
                <Eye />
              </span>
              {spectators.value} watching
            </li>
          )}
        </ul>
      </section>
    </div>
  );
}
