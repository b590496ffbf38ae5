// Which part of the grid is where on the screen.

import { computed, signal } from "@preact/signals";
import { clamp, type Size } from "../level/grid";
import { Inset } from "./inset";

export interface Point {
  x: number;
  y: number;
}

/** The grid's top left corner and the side of a cell, in pixels. */
export interface View extends Point {
  cell: number;
}

const MIN_CELL_PX = 4;
const MAX_CELL_PX = 160;
const MAX_FITTED_CELL_PX = 76;
/** How much of the grid always stays in the area, so that it cannot be lost. */
const MIN_VISIBLE_PX = 48;

export class Camera {
  /** The part of the canvas that no panel covers. */
  readonly area = signal<Point & Size>({ x: 0, y: 0, width: 0, height: 0 });
  readonly inset = new Inset();
  /** Null until the user pans or zooms. Until then the grid is fitted to the area. */
  private readonly chosen = signal<View | null>(null);

  constructor(private readonly grid: () => Size) {}

  readonly view = computed<View>(() => {
    const area = this.area.value;
    const { width, height } = this.grid();
    const chosen = this.chosen.value;
    if (chosen) {
      const { x, y, cell } = chosen;
      return {
        x: clamp(x, area.x + MIN_VISIBLE_PX - width * cell, area.x + area.width - MIN_VISIBLE_PX),
        y: clamp(y, area.y + MIN_VISIBLE_PX - height * cell, area.y + area.height - MIN_VISIBLE_PX),
        cell,
      };
    }
    const clear = area.height - this.inset.height.value;
    const widest = Math.floor(Math.min(area.width / width, clear / height));
    const cell = clamp(widest, MIN_CELL_PX, MAX_FITTED_CELL_PX);
    return {
      x: area.x + (area.width - width * cell) / 2,
      y: area.y + Math.min((area.height - height * cell) / 2, Math.max(clear - height * cell, 0)),
      cell,
    };
  });

  /** The cells that fill the area, unless the grid is simply fitted to it. */
  get chosenBox(): (Point & Size) | undefined {
    if (!this.chosen.value) return undefined;
    const area = this.area.value;
    const { cell } = this.view.value;
    return { ...this.toGrid(area), width: area.width / cell, height: area.height / cell };
  }

  /** Fits a box of cells to the area or, with none, the grid. */
  show(box: (Point & Size) | undefined): void {
    const area = this.area.value;
    if (!box || box.width <= 0 || box.height <= 0) {
      this.fit();
      return;
    }
    const widest = Math.min(area.width / box.width, area.height / box.height);
    const cell = clamp(widest, MIN_CELL_PX, MAX_CELL_PX);
    this.chosen.value = {
      x: area.x + area.width / 2 - (box.x + box.width / 2) * cell,
      y: area.y + area.height / 2 - (box.y + box.height / 2) * cell,
      cell,
    };
  }

  /** A point of the canvas in fractional cells. */
  toGrid(point: Point): Point {
    const { x, y, cell } = this.view.value;
    return { x: (point.x - x) / cell, y: (point.y - y) / cell };
  }

  fit(): void {
    this.chosen.value = null;
    this.inset.reset();
  }

  pan(dx: number, dy: number): void {
    const { x, y, cell } = this.view.value;
    this.chosen.value = { x: x + dx, y: y + dy, cell };
  }

  /** Keeps what is under `anchor`, or else the middle of the area, in place. */
  zoom(factor: number, anchor?: Point): void {
    const area = this.area.value;
    const fixed = anchor ?? { x: area.x + area.width / 2, y: area.y + area.height / 2 };
    const under = this.toGrid(fixed);
    const cell = clamp(this.view.value.cell * factor, MIN_CELL_PX, MAX_CELL_PX);
    this.chosen.value = { x: fixed.x - under.x * cell, y: fixed.y - under.y * cell, cell };
  }

  /** If the grid is zoomed, keeps a cell in the middle, as far as the grid's edges allow. */
  follow(at: Point): void {
    if (!this.chosen.value) return;
    const area = this.area.value;
    const { cell } = this.view.value;
    const { width, height } = this.grid();
    const place = (room: number, cells: number, middle: number) =>
      cells * cell <= room
        ? (room - cells * cell) / 2
        : clamp(room / 2 - (middle + 0.5) * cell, room - cells * cell, 0);
    const x = area.x + place(area.width, width, at.x);
    this.chosen.value = { x, y: area.y + place(area.height, height, at.y), cell };
  }

  /** Pans just far enough to bring a cell into the area. */
  reveal(at: Point): void {
    const area = this.area.value;
    const { x, y, cell } = this.view.value;
    const left = x + at.x * cell;
    const top = y + at.y * cell;
    const dx = clamp(left, area.x, area.x + area.width - cell) - left;
    const dy = clamp(top, area.y, area.y + area.height - cell) - top;
    if (dx !== 0 || dy !== 0) this.pan(dx, dy);
  }
}
