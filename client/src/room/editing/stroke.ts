// The cells that one press of a tool changes, which are undone together.

import type { Change, Pos, Tile } from "../../generated";
import { type Cell, cellKey } from "../../level/grid";
import { type Edit, revert, type Surface } from "./undo";

export class Stroke {
  private readonly made = new Map<string, Change>();

  constructor(readonly surface: Surface) {}

  get edit(): Edit {
    return { changes: [...this.made.values()].filter(({ before, after }) => before !== after) };
  }

  paint(cells: Pos[], tile: Tile): void {
    this.put(cells.map((at) => ({ at, tile })));
  }

  /** Writes only cells that change, because every write grows the Yjs document permanently. */
  put(cells: Cell[]): void {
    const latest = new Map(cells.map((cell) => [cellKey(cell.at), cell]));
    const changes = [...latest.values()].flatMap(({ at, tile: after }) => {
      const before = this.surface.tileAt(at);
      return before === undefined || before === after ? [] : [{ at, before, after }];
    });
    if (changes.length === 0) return;
    this.surface.write(changes);
    for (const change of changes) {
      const key = cellKey(change.at);
      this.made.set(key, { ...change, before: this.made.get(key)?.before ?? change.before });
    }
  }

  cancel(): void {
    revert(this.surface, this.edit);
  }
}
