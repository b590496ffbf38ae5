// The cells that one press of a tool changes, which are undone together.

import type { Change, Pos, Tile } from "../generated";
import { cellKey } from "../level/grid";
import { revert, type Surface } from "./history";

export class Stroke {
  private readonly made = new Map<string, Change>();

  constructor(readonly surface: Surface) {}

  get changes(): Change[] {
    return [...this.made.values()];
  }

  /** Writes only cells that change, because every write grows the document for good. */
  paint(cells: Pos[], after: Tile): void {
    const changes = cells.flatMap((at) => {
      const before = this.surface.tileAt(at);
      return before === undefined || before === after ? [] : [{ at, before, after }];
    });
    if (changes.length === 0) return;
    this.surface.write(changes);
    for (const change of changes) this.made.set(cellKey(change.at), change);
  }

  cancel(): void {
    revert(this.surface, this.changes);
  }
}
