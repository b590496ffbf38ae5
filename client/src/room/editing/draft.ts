// Strokes that lie over the level until they are sent as a proposal.

import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { Change, Level, Pos, Tile } from "../../generated";
import { cellKey, type Size, sizeOf, tileAt } from "../../level/grid";
import { Surface } from "./undo";

export class Draft extends Surface {
  private readonly cells = signal(new Map<string, Change>());

  /** Computed against the current level, so a draft never goes stale. */
  readonly changes = computed<Change[]>(() =>
    [...this.cells.value.values()].flatMap(({ at, after }) => {
      const before = tileAt(this.level.value, at);
      return before === undefined || before === after ? [] : [{ at, before, after }];
    }),
  );

  constructor(private readonly level: ReadonlySignal<Level>) {
    super();
  }

  get size(): Size {
    return sizeOf(this.level.value);
  }

  tileAt(at: Pos): Tile | undefined {
    const under = tileAt(this.level.value, at);
    return under && (this.cells.value.get(cellKey(at))?.after ?? under);
  }

  clear(): void {
    this.cells.value = new Map();
  }

  write(changes: Change[]): void {
    const cells = new Map(this.cells.value);
    for (const change of changes) {
      if (change.after === tileAt(this.level.value, change.at)) cells.delete(cellKey(change.at));
      else cells.set(cellKey(change.at), change);
    }
    this.cells.value = cells;
  }
}
