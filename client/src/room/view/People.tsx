// Who is here, and my own name.

import { Eye, ScanEye, UserX } from "lucide-preact";
import { useState } from "preact/hooks";
import { removePeer } from "../../api";
import type { PeerInfo, Role } from "../../generated";
import { Confirm } from "../../ui/Confirm";
import { IconButton } from "../../ui/IconButton";
import { brief } from "../../wording";
import { rekey } from "../rekey";
import type { Room } from "../room";
import { Avatar } from "./Avatar";
import { Hands, RaiseHand } from "./Hands";
import { NameField } from "./NameField";

const DOES: Record<Role, string> = {
  owner: "Owner",
  edit: "Editor",
  suggest: "Suggests",
  watch: "Watches",
};

export function People({ room }: { room: Room }) {
  const { peers, spectators, you } = room.control;
  const [unwanted, setUnwanted] = useState<PeerInfo | null>(null);
  const peopleFirst = peers.value.toSorted((a, b) => Number(!!a.bot) - Number(!!b.bot));
  return (
    <div class="panel-body">
      <Hands room={room} />
      <NameField />
      {!room.may("suggest") && <RaiseHand room={room} />}
      <section class="section" aria-label="Here now">
        <h2>Here now</h2>
        <ul class="stack">
          {peopleFirst.map((peer) => (
            <li key={peer.id} class="who">
              <Avatar
                colour={room.colours.of(peer.id)}
                author={{ name: peer.name, bot: !!peer.bot }}
              />
              <strong title={peer.name}>
                {peer.id === you.value ? `${peer.name} (you)` : peer.name}
              </strong>
              <span class="quiet">{peer.status ?? (peer.bot ? "Bot" : DOES[peer.role])}</span>
              {!peer.bot && peer.id !== you.value && (
                <IconButton
                  icon={ScanEye}
                  label={`Follow ${peer.name}`}
                  pressed={room.following.value === peer.id}
                  onClick={() =>
                    (room.following.value = room.following.value === peer.id ? null : peer.id)
                  }
                />
              )}
              {room.may("owner") && peer.id !== you.value && (
                <IconButton
                  icon={UserX}
                  label={`Remove ${peer.name}`}
                  onClick={() => setUnwanted(peer)}
                />
              )}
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
      {unwanted && (
        <Confirm
          title={`Remove ${brief(unwanted.name)}?`}
          verb="Remove"
          action={() => rekey(room, removePeer(room.connection, unwanted.id))}
          onClose={() => setUnwanted(null)}
        >
          So that they cannot come back, the links that they know are replaced, all but the one to
          watch with. Anyone else who came by those links will need a new one from you.
        </Confirm>
      )}
    </div>
  );
}
