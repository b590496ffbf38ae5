// Who is here, and my own name.

import { Eye, ScanEye, UserX } from "lucide-preact";
import { useState } from "preact/hooks";
import { removePeer } from "../../api.generated";
import type { PeerInfo, Role } from "../../generated";
import { IconButton } from "../../ui/buttons";
import { Confirm } from "../../ui/dialogs";
import { truncate } from "../../wording";
import type { Uses } from "../room";
import { Avatar } from "./Avatar";
import { Hands, RaiseHand } from "./Hands";
import { NameField } from "./NameField";
import { rekey } from "./rekey";

const DOES: Record<Role, string> = {
  owner: "Owner",
  edit: "Editor",
  suggest: "Suggests",
  watch: "Watches",
};

export function People(props: Uses<"session" | "presence" | "raisedHands">) {
  const { session, presence, raisedHands } = props;
  const { peers, spectators, you } = session.state;
  const { following } = presence;
  const [unwanted, setUnwanted] = useState<PeerInfo | null>(null);
  const peopleFirst = peers.value.toSorted((a, b) => Number(!!a.bot) - Number(!!b.bot));
  return (
    <div class="panel-body stack">
      <Hands session={session} raisedHands={raisedHands} />
      <NameField />
      {!session.may("suggest") && <RaiseHand raisedHands={raisedHands} />}
      <section class="section" aria-label="Here now">
        <h2>Here now</h2>
        <ul class="stack">
          {peopleFirst.map((peer) => (
            <li key={peer.id} class="who">
              <Avatar colour={session.colourOf(peer.id)} author={peer} />
              <strong title={peer.name}>
                {peer.id === you.value ? `${peer.name} (you)` : peer.name}
              </strong>
              <span class="quiet">{peer.status ?? (peer.bot ? "Bot" : DOES[peer.role])}</span>
              {!peer.bot && peer.id !== you.value && (
                <IconButton
                  icon={ScanEye}
                  label={`Follow ${peer.name}`}
                  pressed={following.value === peer.id}
                  onClick={() => (following.value = following.value === peer.id ? null : peer.id)}
                />
              )}
              {session.may("owner") && peer.id !== you.value && (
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
          title={`Remove ${truncate(unwanted.name)}?`}
          verb="Remove"
          action={() =>
            rekey(session.connection, removePeer({ ...session.connection, peer: unwanted.id }))
          }
          onClose={() => setUnwanted(null)}
        >
          So that they cannot come back, the links that they know are replaced, all but the one to
          watch with. Anyone else who came by those links will need a new one from you.
        </Confirm>
      )}
    </div>
  );
}
