// Undo and redo of one's own strokes.
//
// Y.UndoManager is no use here: undoing a cell that two people painted at once deletes its key.

import { batch, computed, type Signal, signal } from "@preact/signals";
import type { Change, Pos, Tile } from "../../generated";
import { type Cell, covering, type Size, sameSize } from "../../level/grid";

/** What strokes land on: the level itself, or a draft over it. */
export abstract class Surface {
  abstract readonly size: Size;
  /** Returns nothing for a position off the grid. */
  abstract tileAt(at: Pos): Tile | undefined;
  abstract write(changes: Change[]): void;
  /** Missing on a draft, which cannot change the size. */
  resize?(size: Size): void;
  moveLocks?(by: Pos): void;

  /** Leaves out those that are off the grid. */
  cellsAt(places: Pos[]): Cell[] {
    return places.flatMap((at) => {
      const tile = this.tileAt(at);
      return tile === undefined ? [] : [{ at, tile }];
    });
  }
}

/** What one press of undo takes back. */
export interface Edit {
  /** At most one for each cell. */
  changes: Change[];
  /** `shift` is how far everything moved, if the grid changed at its top or left. */
  size?: { before: Size; after: Size; shift?: Pos };
}

const isEmpty = ({ changes, size }: Edit) => changes.length === 0 && !size;

/** Takes back those parts of an edit that nobody has changed since, and returns what it did. */
export function revert(surface: Surface, edit: Edit): Edit {
  const size = edit.size && sameSize(surface.size, edit.size.after) ? edit.size : undefined;
  // Grow to cover both sizes first, because cells off the grid cannot be written.
  if (size) surface.resize?.(covering(size.before, size.after));
  const changes = edit.changes
    .filter(({ at, after }) => surface.tileAt(at) === after)
    .map(({ at, before, after }) => ({ at, before: after, after: before }));
  surface.write(changes);
  if (size) surface.resize?.(size.before);
  const shift = size?.shift && { x: -size.shift.x, y: -size.shift.y };
  if (shift) surface.moveLocks?.(shift);
  return { changes, size: size && { before: size.after, after: size.before, shift } };
}

export class UndoStack {
  private readonly done = signal<Edit[]>([]);
  private readonly undone = signal<Edit[]>([]);
  readonly canUndo = computed(() => this.done.value.length > 0);
  readonly canRedo = computed(() => this.undone.value.length > 0);

  constructor(private readonly surface: Surface) {}

  /** Records an edit that has already been made. */
  record(edit: Edit): void {
    if (isEmpty(edit)) return;
    this.done.value = [...this.done.value, edit];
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

  /** Skips strokes that were wholly painted over, so that each undo has a visible effect. */
  private shift(from: Signal<Edit[]>, to: Signal<Edit[]>): void {
    batch(() => {
      const edits = [...from.value];
      for (let edit = edits.pop(); edit; edit = edits.pop()) {
        const inverse = revert(this.surface, edit);
        if (isEmpty(inverse)) continue;
        to.value = [...to.value, inverse];
        break;
      }
      from.value = edits;
    });
  }
}
