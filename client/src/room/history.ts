// Undo and redo of one's own strokes.
//
// Y.UndoManager is no use here: undoing a cell that two people painted at once deletes its key.

import { batch, computed, type Signal, signal } from "@preact/signals";
import type { Change, Pos, Tile } from "../generated";

/** What strokes land on: the level itself, or a draft over it. */
export interface Surface {
  /** Nothing off the grid. */
  tileAt(at: Pos): Tile | undefined;
  write(changes: Change[]): void;
}

/** Takes back those changes whose cells nobody has painted since, and returns what it wrote. */
export function revert(surface: Surface, changes: Change[]): Change[] {
  const inverse = changes
    .filter(({ at, after }) => surface.tileAt(at) === after)
    .map(({ at, before, after }) => ({ at, before: after, after: before }));
  surface.write(inverse);
  return inverse;
}

export class History {
  private readonly done = signal<Change[][]>([]);
  private readonly undone = signal<Change[][]>([]);
  readonly canUndo = computed(() => this.done.value.length > 0);
  readonly canRedo = computed(() => this.undone.value.length > 0);

  constructor(private readonly surface: Surface) {}

  /** Notes a stroke that has been made, with at most one change a cell. */
  record(stroke: Change[]): void {
    if (stroke.length === 0) return;
    this.done.value = [...this.done.value, stroke];
    this.undone.value = [];
  }

  undo(): void {
    this.shift(this.done, this.undone);
  }

  redo(): void {
    this.shift(this.undone, this.done);
  }

  clear(): void {
    this.done.value = [];
    this.undone.value = [];
  }

  /** Passes over strokes that are wholly painted over, so that each press does something. */
  private shift(from: Signal<Change[][]>, to: Signal<Change[][]>): void {
    batch(() => {
      const strokes = [...from.value];
      let written: Change[] = [];
      while (written.length === 0 && strokes.length > 0) {
        written = revert(this.surface, strokes.pop() ?? []);
      }
      from.value = strokes;
      if (written.length > 0) to.value = [...to.value, written];
    });
  }
}
