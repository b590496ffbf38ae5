// Raising a hand, for spectators, and answering one, for editors.

import { Eye, Hand, X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { allows } from "../../roles";
import { IconButton } from "../../ui/IconButton";
import type { Room } from "../room";

/** What a spectator has in place of the tools. */
export function Watching({ room, children }: { room: Room; children: ComponentChildren }) {
  const editors = room.control.peers.value.some(({ role }) => allows(role, "edit"));
  const waiting = editors ? "Waiting for an editor" : "No editor is here yet";
  const raised = room.raisedHands.own.value;
  return (
    <div class="banner island">
      {raised ? <Hand /> : <Eye />}
      <span role="status">{raised ? waiting : children}</span>
      <RaiseHand room={room} />
    </div>
  );
}

export function RaiseHand({ room: { raisedHands } }: { room: Room }) {
  const raised = raisedHands.own.value;
  return (
    <button type="button" class="button small" onClick={() => raisedHands.raise(!raised)}>
      {raised ? "Lower your hand" : "Raise your hand"}
    </button>
  );
}

export function Hands({ room }: { room: Room }) {
  const hands = room.control.hands.value;
  if (hands.length === 0 || !room.may("edit")) return null;
  return (
    <section class="section" aria-label="Asking to join in">
      <h2>Asking to join in</h2>
      <ul class="stack">
        {hands.map(({ peer, name }) => (
          <li key={peer} class="raised-hand">
            <div class="who">
              <span class="avatar crowd">
                <Hand />
              </span>
              <strong title={name}>{name}</strong>
              <IconButton
                icon={X}
                label="Not now"
                onClick={() => room.raisedHands.answer(peer, "watch")}
              />
            </div>
            <div class="row">
              {(["suggest", "edit"] as const).map((role) => (
                <button
                  key={role}
                  type="button"
                  class={role === "suggest" ? "button small primary" : "button small"}
                  onClick={() => room.raisedHands.answer(peer, role)}
                >
                  Let them {role}
                </button>
              ))}
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}
