// Cursors, sent and received through Yjs awareness.

import { signal } from "@preact/signals";
import type { Awareness } from "y-protocols/awareness";
import type { Point } from "../board/camera";
import type { PeerId } from "../generated";
import { clamp, MAX_SIDE } from "../level/grid";

const SEND_EVERY_MS = 50;

/** Near the golden angle, so that peers with neighbouring ids get distant hues. */
const HUE_STEP_DEGREES = 137;

/** Dark enough for white text, and bright enough for the dark board. */
export const peerColour = (peer: PeerId) =>
  `oklch(0.56 0.16 ${((peer % 360) * HUE_STEP_DEGREES) % 360})`;

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

const isFiniteNumber = (value: unknown): value is number => Number.isFinite(value);

/** Another peer's awareness can be any JSON at all. */
export function readCursor(state: unknown): [PeerId, Point] | undefined {
  if (!isRecord(state) || !isRecord(state.cursor)) return undefined;
  const { peer } = state;
  const { x, y } = state.cursor;
  if (!isFiniteNumber(peer) || !isFiniteNumber(x) || !isFiniteNumber(y)) return undefined;
  const near = (n: number) => clamp(n, -4 * MAX_SIDE, 4 * MAX_SIDE);
  return [peer, { x: near(x), y: near(y) }];
}

export class Presence {
  /** Everyone else's, in fractional cells. */
  readonly cursors = signal(new Map<PeerId, Point>());
  private cursor: Point | null = null;
  private timer: ReturnType<typeof setTimeout> | undefined;

  private awareness: Awareness | undefined;

  /** Joins a replica's awareness, or says again who this is. */
  introduce(awareness: Awareness, peer: PeerId, name: string): void {
    if (awareness !== this.awareness) this.listen(awareness);
    awareness.setLocalState({ user: { name }, peer, cursor: this.cursor });
  }

  private listen(awareness: Awareness): void {
    this.awareness = awareness;
    const read = () => {
      const others = [...awareness.getStates()].filter(([client]) => client !== awareness.clientID);
      const cursors = others.map(([, state]) => readCursor(state));
      this.cursors.value = new Map(cursors.filter((cursor) => cursor !== undefined));
    };
    read();
    awareness.on("change", read);
  }

  point(at: Point | null): void {
    const round = (n: number) => Math.round(n * 100) / 100;
    this.cursor = at && { x: round(at.x), y: round(at.y) };
    this.timer ??= setTimeout(() => {
      this.timer = undefined;
      this.awareness?.setLocalStateField("cursor", this.cursor);
    }, SEND_EVERY_MS);
  }
}
