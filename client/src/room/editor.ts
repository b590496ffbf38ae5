// One person's hand on the grid: the tool, the tile and the strokes made.

import { batch, signal } from "@preact/signals";
import type { Point } from "../board/camera";
import type { Drag } from "../board/gestures";
import type { GameInfo, Level, Pos, Tile } from "../generated";
import { type Cell, cellsOf, type Size, sameSize, sizeOf } from "../level/grid";
import { History, type Surface } from "./history";
import { Stroke } from "./stroke";
import { paint } from "./tools/brushes";
import type { Kit, Tool } from "./tools/tool";

export const cellAt = ({ x, y }: Point): Pos => ({ x: Math.floor(x), y: Math.floor(y) });

export class Editor {
  readonly tool = signal(paint);
  readonly tile;
  /** The cell under the pointer or the keyboard's cursor. */
  readonly aim = signal<Pos | null>(null);
  readonly history;

  constructor(
    private readonly game: GameInfo,
    readonly surface: Surface,
  ) {
    this.tile = signal(game.tiles.find(({ look }) => look === "object")?.tile ?? game.empty);
    this.history = new History(surface);
  }

  get kit(): Kit {
    return { tile: this.tile.value, empty: this.game.empty, choose: (tile) => this.choose(tile) };
  }

  /** Takes up a tile, and a tool that can put it down. */
  choose(tile: Tile): void {
    this.tile.value = tile;
    if (!this.tool.value.preview) this.tool.value = paint;
  }

  /** Makes the grid into another level, as one edit. */
  replace(level: Level): void {
    this.reshape(sizeOf(level), cellsOf(level));
  }

  /** Resizes the grid and then paints it, as one edit. */
  reshape(after: Size, cells: Cell[] = []): void {
    batch(() => {
      const before = this.surface.size;
      this.surface.resize?.(after);
      const stroke = new Stroke(this.surface);
      stroke.put(cells);
      const resized = !sameSize(before, this.surface.size);
      this.history.record({ ...stroke.edit, size: resized ? { before, after } : undefined });
    });
  }

  press(at: Point, tool: Tool = this.tool.value): Drag | undefined {
    const stroke = new Stroke(this.surface);
    const extend = tool.press?.(cellAt(at), stroke, this.kit);
    if (!extend) return undefined;
    return {
      move: (to) => extend(cellAt(to)),
      end: () => this.history.record(stroke.edit),
      cancel: () => stroke.cancel(),
    };
  }
}
