// Turns presses of a tool into edits of a surface, which can be undone.

import { batch, signal } from "@preact/signals";
import type { Point } from "../board/camera";
import type { Drag } from "../board/gestures";
import type { Level, Pos, Tile } from "../generated";
import {
  type Cell,
  cellsOf,
  clamp,
  covering,
  type Size,
  sameCell,
  sameSize,
  sizeOf,
} from "../level/grid";
import { cellsIn, shifted } from "../level/shapes";
import type { Hand } from "./hand";
import { History, type Surface } from "./history";
import { Stroke } from "./stroke";
import type { Tool } from "./tools/tool";

export const cellAt = ({ x, y }: Point): Pos => ({ x: Math.floor(x), y: Math.floor(y) });

export class Editor {
  readonly history;
  /** Where the last stroke that changed something ended. */
  readonly lastCell = signal<Pos | null>(null);

  constructor(
    readonly hand: Hand,
    readonly surface: Surface,
  ) {
    this.history = new History(surface);
  }

  /** The selected cells that are still on the grid. */
  get selected(): Cell[] {
    return this.surface.cellsAt(this.hand.selection.value);
  }

  selectAll(): void {
    this.hand.selection.value = cellsIn({ x: 0, y: 0, ...this.surface.size });
  }

  fillSelection(tile: Tile): void {
    this.reshape(
      this.surface.size,
      this.selected.map(({ at }) => ({ at, tile })),
    );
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
      tile: this.hand.game.empty,
    }));
    const all = this.surface.cellsAt(cellsIn({ x: 0, y: 0, width, height }));
    this.hand.selection.value = [];
    this.reshape(size, [...blank, ...shifted(all, by)], by);
  }

  /** Paints cells of either size and resizes the grid, as one edit. */
  reshape(after: Size, cells: Cell[] = [], shift?: Pos): void {
    batch(() => {
      const before = this.surface.size;
      this.surface.resize?.(covering(before, after));
      const stroke = new Stroke(this.surface);
      stroke.put(cells);
      this.surface.resize?.(after);
      const resized = !sameSize(before, this.surface.size);
      if (resized && shift) this.surface.moveLocks?.(shift);
      this.history.record({ ...stroke.edit, size: resized ? { before, after, shift } : undefined });
    });
  }

  press(at: Point, tool: Tool = this.hand.tool.value): Drag | undefined {
    const { hand } = this;
    const stroke = new Stroke(this.surface);
    const selection = hand.selection.value;
    let last = this.near(at);
    const press = tool.press?.(last, stroke, hand);
    if (!press) return undefined;
    return {
      move: (to) => {
        const now = this.near(to);
        if (!sameCell(now, last)) press.move?.(now);
        last = now;
      },
      end: () =>
        batch(() => {
          stroke.put(hand.sketch.value);
          hand.sketch.value = [];
          press.end?.(last);
          this.history.record(stroke.edit);
          this.lastCell.value = stroke.edit.changes.at(-1)?.at ?? this.lastCell.value;
        }),
      cancel: () => {
        [hand.sketch.value, hand.selection.value] = [[], selection];
        stroke.cancel();
      },
    };
  }

  /** A pointer far off the grid counts as just off it, so that a shape stays small. */
  private near(point: Point): Pos {
    const { x, y } = cellAt(point);
    const { width, height } = this.surface.size;
    return { x: clamp(x, -1, width), y: clamp(y, -1, height) };
  }
}
