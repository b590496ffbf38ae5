// Turns presses of a tool into edits of a surface, which can be undone.

import { batch, signal } from "@preact/signals";
import type { Point } from "../../board/camera";
import type { Drag } from "../../board/gestures";
import type { Level, Pos } from "../../generated";
import {
  type Cell,
  cellAt,
  cellsOf,
  clamp,
  covering,
  type Size,
  sameCell,
  sameSize,
  sizeOf,
} from "../../level/grid";
import { cellsIn, shifted } from "../../level/shapes";
import { hasStacks } from "../../level/stack";
import { toast } from "../../ui/toast";
import type { StackEdit } from "./stacking";
import { Stroke } from "./stroke";
import type { Tool, Toolbox } from "./toolbox";
import { type Surface, UndoStack } from "./undo";

export class Editor {
  readonly undoStack;
  /** Where the last stroke that changed something ended. */
  readonly lastCell = signal<Pos | null>(null);

  constructor(
    readonly toolbox: Toolbox,
    readonly surface: Surface,
  ) {
    this.undoStack = new UndoStack(surface);
  }

  /** The selected cells that are still on the grid. */
  get selected(): Cell[] {
    return this.surface.cellsAt(this.toolbox.selection.value);
  }

  selectAll(): void {
    this.toolbox.selection.value = cellsIn({ x: 0, y: 0, ...this.surface.size });
  }

  eraseSelection(): void {
    const blank = this.selected.map(({ at }) => ({ at, tile: this.toolbox.game.empty }));
    this.reshape(this.surface.size, blank);
  }

  /** Makes the grid into another level, as one edit. */
  replace(level: Level): void {
    this.reshape(sizeOf(level), cellsOf(level));
  }

  /** Adds columns at the left and rows at the top, or takes them away, so everything moves. */
  extendStart(by: Pos): void {
    const { width, height } = this.surface.size;
    const size = { width: width + by.x, height: height + by.y };
    const blank = cellsIn({ x: 0, y: 0, ...covering(size, { width, height }) }).map((at) => ({
      at,
      tile: this.toolbox.game.empty,
    }));
    const all = this.surface.cellsAt(cellsIn({ x: 0, y: 0, width, height }));
    this.toolbox.selection.value = [];
    this.reshape(size, [...blank, ...shifted(all, by)], by);
  }

  /** Resizes the grid and paints cells, which may lie in the old or the new size, as one edit. */
  reshape(after: Size, cells: Cell[] = [], shift?: Pos): void {
    batch(() => {
      const before = this.surface.size;
      this.surface.resize?.(covering(before, after));
      const stroke = new Stroke(this.toolbox.game, this.surface);
      stroke.put(cells);
      this.surface.resize?.(after);
      const resized = !sameSize(before, this.surface.size);
      if (resized && shift) this.surface.moveLocks?.(shift);
      this.undoStack.record({
        ...stroke.edit,
        size: resized ? { before, after, shift } : undefined,
      });
    });
  }

  /** Edits the pieces of some cells, as one edit. */
  restack(cells: Pos[], edit: StackEdit): void {
    const stroke = new Stroke(this.toolbox.game, this.surface);
    stroke.put(cells.flatMap((at) => stroke.edited(at, edit)));
    this.finish(stroke);
  }

  /** `shift` is whether that key is held, which stacks. */
  press(
    at: Point,
    tool: Tool = this.toolbox.tool.value,
    shift = false,
  ): Required<Drag> | undefined {
    const { toolbox } = this;
    const stacking = hasStacks(toolbox.game) && (shift || toolbox.stacking.value);
    const stroke = new Stroke(toolbox.game, this.surface, stacking);
    const selection = toolbox.selection.value;
    let last = this.near(at);
    const press = tool.press?.(last, stroke, toolbox);
    if (!press) return undefined;
    return {
      move: (to) => {
        const now = this.near(to);
        if (!sameCell(now, last)) press.move?.(now);
        last = now;
      },
      end: () =>
        batch(() => {
          stroke.put(toolbox.pending.value);
          toolbox.pending.value = [];
          press.end?.(last);
          this.finish(stroke);
        }),
      cancel: () => {
        [toolbox.pending.value, toolbox.selection.value] = [[], selection];
        stroke.cancel();
      },
    };
  }

  private finish({ edit, refusal }: Stroke): void {
    this.undoStack.record(edit);
    this.lastCell.value = edit.changes.at(-1)?.at ?? this.lastCell.value;
    if (refusal) toast({ text: refusal });
  }

  /** Clamps a point to one cell outside the grid, so that a shape cannot become huge. */
  private near(point: Point): Pos {
    const { x, y } = cellAt(point);
    const { width, height } = this.surface.size;
    return { x: clamp(x, -1, width), y: clamp(y, -1, height) };
  }
}
