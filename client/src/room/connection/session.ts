// This person's membership of a room: their role, the room's latest state, and sending it messages.

import type { ClientMessage, PeerId, Role, Welcome } from "../../generated";
import { allows } from "../../roles";
import { toast } from "../../ui/toast";
import type { Connection } from "./connection";
import { createState } from "./state";

/** Near the golden angle, so that the first few numbers get hues that are far apart. */
const HUE_STEP_DEGREES = 137;

/** Dark enough for white text, and bright enough for the dark board. */
export const nthColour = (n: number) => `oklch(0.5 0.15 ${((n % 360) * HUE_STEP_DEGREES) % 360})`;

export class Session {
  readonly state;
  /** Includes peers who have left, so that their chat lines and proposals keep their colour. */
  private readonly seats = new Map<PeerId, number>();

  constructor(
    readonly connection: Connection,
    welcome: Welcome,
  ) {
    this.state = createState(welcome);
  }

  get online(): boolean {
    return this.connection.status.value.is === "online";
  }

  may(role: Role): boolean {
    return allows(this.state.role.value, role);
  }

  nameOf(peer: PeerId): string | undefined {
    return this.state.peers.value.find(({ id }) => id === peer)?.name;
  }

  /** The same on everyone's screen, except for a peer who left before this page opened. */
  colourOf(peer: PeerId): string {
    const present = this.state.peers.value.find(({ id }) => id === peer);
    if (present) this.seats.set(peer, present.seat);
    return nthColour(this.seats.get(peer) ?? peer);
  }

  /** Returns whether the message was sent, and tells the user if it was not. */
  send(message: ClientMessage): boolean {
    const sent = this.connection.send(message);
    if (!sent) toast({ text: "You are offline. Try that again once the room is back." });
    return sent;
  }
}
