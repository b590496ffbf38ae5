// Raising a hand, for spectators, and answering one, for editors.

import { Eye, Hand, X } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { allows } from "../../roles";
import { Button, IconButton } from "../../ui/buttons";
import type { Uses } from "../room";

/** What a spectator has in place of the tools. */
export function Watching(props: Uses<"session" | "raisedHands"> & { children: ComponentChildren }) {
  const { session, raisedHands, children } = props;
  const editors = session.state.peers.value.some(({ role }) => allows(role, "edit"));
  const waiting = editors ? "Waiting for an editor" : "No editor is here yet";
  const raised = raisedHands.own.value;
  return (
    <div class="banner island">
      {raised ? <Hand /> : <Eye />}
      <span role="status">{raised ? waiting : children}</span>
      <RaiseHand raisedHands={raisedHands} />
    </div>
  );
}

export function RaiseHand({ raisedHands }: Uses<"raisedHands">) {
  const raised = raisedHands.own.value;
  return (
    <Button small onClick={() => raisedHands.raise(!raised)}>
      {raised ? "Lower your hand" : "Raise your hand"}
    </Button>
  );
}

export function Hands({ session, raisedHands }: Uses<"session" | "raisedHands">) {
  const hands = session.state.hands.value;
  if (hands.length === 0 || !session.may("edit")) return null;
  return (
    <section class="section" aria-label="Asking to join in">
      <h2>Asking to join in</h2>
      <ul class="stack">
        {hands.map(({ peer, name }) => (
          <li key={peer} class="raised-hand stack">
            <div class="who">
              <span class="avatar crowd">
                <Hand />
              </span>
              <strong title={name}>{name}</strong>
              <IconButton
                icon={X}
                label="Not now"
                onClick={() => raisedHands.answer(peer, "watch")}
              />
            </div>
            <div class="row">
              {(["suggest", "edit"] as const).map((role) => (
                <Button
                  key={role}
                  small
                  primary={role === "suggest"}
                  onClick={() => raisedHands.answer(peer, role)}
                >
                  Let them {role}
                </Button>
              ))}
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}
