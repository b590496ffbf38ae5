// Cursors, selections, views and pings, sent and received through Yjs awareness.

import { signal } from "@preact/signals";
import type { Awareness } from "y-protocols/awareness";
import type { Point } from "../../board/camera";
import type { PeerId, Pos } from "../../generated";
import { cellKey, clamp, MAX_SIDE } from "../../level/grid";
import { type Box, bounds, cellsIn } from "../../level/shapes";

const SEND_EVERY_MS = 50;

/** A peer's awareness state. Points are in fractional cells. */
export interface PeerPresence {
  cursor?: Point;
  /** The part of the grid that they have in sight. */
  view?: Box;
  selection?: Selection;
  /** The last cell that they pointed out, with a number that changes each time. */
  ping?: Point & { count: number };
  playing?: boolean;
}

/** A box, and for each of its cells a 1 if it is selected. With no marks, all are. */
export type Selection = Box & { marks: string };

export function packSelection(cells: Pos[]): Selection | undefined {
  if (cells.length === 0) return undefined;
  const box = bounds(cells);
  const keys = new Set(cells.map(cellKey));
  const marks = cellsIn(box).map((at) => Number(keys.has(cellKey(at))));
  return { ...box, marks: marks.includes(0) ? marks.join("") : "" };
}

export const selectedCells = (selection: Selection) =>
  cellsIn(selection).filter((_, index) => selection.marks[index] !== "0");

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

/** The named fields, if all are numbers, clamped to a range around the grid. */
function numbers<Name extends string>(value: unknown, ...names: Name[]) {
  if (!isRecord(value) || !names.every((name) => Number.isFinite(value[name]))) return undefined;
  const near = (name: Name) => [name, clamp(Number(value[name]), -4 * MAX_SIDE, 4 * MAX_SIDE)];
  return Object.fromEntries(names.map(near)) as Record<Name, number>;
}

function readSelection(value: unknown): Selection | undefined {
  const box = numbers(value, "x", "y", "width", "height");
  if (!box || !isRecord(value)) return undefined;
  const side = (cells: number) => clamp(Math.trunc(cells), 1, MAX_SIDE);
  const marks = typeof value.marks === "string" ? value.marks : "";
  return { ...box, width: side(box.width), height: side(box.height), marks };
}

/** Another peer's awareness can be any JSON at all. */
export function readPresence(state: unknown): [PeerId, PeerPresence] | undefined {
  if (!isRecord(state) || !Number.isFinite(state.peer)) return undefined;
  const shown = {
    cursor: numbers(state.cursor, "x", "y"),
    view: numbers(state.view, "x", "y", "width", "height"),
    selection: readSelection(state.selection),
    ping: numbers(state.ping, "x", "y", "count"),
    playing: state.playing === true,
  };
  return [Number(state.peer), shown];
}

export class Presence {
  /** Everyone else's. It changes at most once a frame. */
  readonly others = signal(new Map<PeerId, PeerPresence>());
  /** The peer whose view this person's camera follows. */
  readonly following = signal<PeerId | null>(null);
  readonly ownPing = signal<PeerPresence["ping"]>();
  private own: PeerPresence = {};
  private awareness: Awareness | undefined;
  private sending: ReturnType<typeof setTimeout> | undefined;
  private reading = 0;

  /** Attaches to a document's awareness, and publishes this person's id and name there. */
  introduce(awareness: Awareness, peer: PeerId, name: string): void {
    if (awareness !== this.awareness) {
      this.awareness = awareness;
      awareness.on("change", () => this.readSoon());
      this.readSoon();
    }
    awareness.setLocalState({ user: { name }, peer, ...this.own });
  }

  show(news: PeerPresence): void {
    this.own = { ...this.own, ...news };
    this.sending ??= setTimeout(() => {
      this.sending = undefined;
      this.awareness?.setLocalState({ ...this.awareness.getLocalState(), ...this.own });
    }, SEND_EVERY_MS);
  }

  point(at: Point | null): void {
    const round = (n: number) => Math.round(n * 100) / 100;
    this.show({ cursor: at ? { x: round(at.x), y: round(at.y) } : undefined });
  }

  ping({ x, y }: Pos): void {
    this.ownPing.value = { x, y, count: ((this.own.ping?.count ?? 0) + 1) % 100 };
    this.show({ ping: this.ownPing.value });
  }

  private readSoon(): void {
    this.reading ||= requestAnimationFrame(() => {
      this.reading = 0;
      const states = [...(this.awareness?.getStates() ?? [])];
      const others = states.filter(([client]) => client !== this.awareness?.clientID);
      const shown = others.map(([, state]) => readPresence(state));
      this.others.value = new Map(shown.filter((one) => one !== undefined));
    });
  }
}
