// The cells that one press of a tool changes, which are undone together.

import type { Change, GameInfo, Pos } from "../../generated";
import { type Cell, cellKey } from "../../level/grid";
import { overflow, piecesOf, spell } from "../../level/stack";
import { putting, type StackEdit } from "./stacking";
import { type Edit, revert, type Surface } from "./undo";

export class Stroke {
  private readonly made = new Map<string, Change>();
  /** Why some of what it was to do was left undone. */
  refusal: string | undefined;

  constructor(
    private readonly game: GameInfo,
    readonly surface: Surface,
    /** Whether pieces go on top of what a cell holds. */
    private readonly stacking = false,
  ) {}

  get edit(): Edit {
    return { changes: [...this.made.values()].filter(({ before, after }) => before !== after) };
  }

  /**
   * What a cell would hold after an edit, unless it is off the grid or cannot hold that. The edit
   * is of what it held before the stroke, so crossing a cell twice edits it once.
   */
  edited(at: Pos, edit: StackEdit): Cell[] {
    const made = this.made.get(cellKey(at));
    const now = this.surface.tileAt(at);
    if (now === undefined) return [];
    const pieces = edit(piecesOf(this.game, made?.after === now ? made.before : now));
    const refusal = overflow(this.game, pieces);
    this.refusal ??= refusal;
    return refusal ? [] : [{ at, tile: spell(this.game, pieces) }];
  }

  /** What cells would hold once single pieces are painted on them. */
  painted(cells: Cell[]): Cell[] {
    return cells.flatMap(({ at, tile }) => {
      const [piece] = piecesOf(this.game, tile);
      return this.edited(at, piece ? putting(piece, this.stacking) : () => []);
    });
  }

  /** What cells would hold once whole stacks are set down on them. */
  covered(cells: Cell[], isVacated: (at: Pos) => boolean = () => false): Cell[] {
    return cells.flatMap(({ at, tile }) =>
      this.edited(at, (under) => [
        ...(this.stacking && !isVacated(at) ? under : []),
        ...piecesOf(this.game, tile),
      ]),
    );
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
