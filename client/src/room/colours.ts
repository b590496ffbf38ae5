// Each peer's colour, which is the same on everyone's screen.

import type { ReadonlySignal } from "@preact/signals";
import type { PeerId, PeerInfo } from "../generated";

/** Near the golden angle, so that the first few numbers get hues that are far apart. */
const HUE_STEP_DEGREES = 137;

/** Dark enough for white text, and bright enough for the dark board. */
export const nthColour = (n: number) => `oklch(0.5 0.15 ${((n % 360) * HUE_STEP_DEGREES) % 360})`;

export class PeerColours {
  /** Also of those who have left, whose chat and proposals stay. */
  private readonly seats = new Map<PeerId, number>();

  constructor(private readonly peers: ReadonlySignal<PeerInfo[]>) {}

  /** Someone who left before this page opened gets any colour. */
  of(peer: PeerId): string {
    const present = this.peers.value.find(({ id }) => id === peer);
    if (present) this.seats.set(peer, present.seat);
    return nthColour(this.seats.get(peer) ?? peer);
  }
}
