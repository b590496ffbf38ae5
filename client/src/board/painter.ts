// Drawing on a canvas in cells, with every edge on a whole device pixel.

import { sprite } from "../art";
import type { Action, GameInfo, Tile } from "../generated";
import { type Size, tileInfo } from "../level/grid";
import type { Theme } from "../theme";
import type { Point, View } from "./camera";

/** Draws one sheet of a board. It returns true to be drawn again in the next frame. */
export type Layer = (painter: Painter) => boolean | undefined;

const ONE_CELL: Size = { width: 1, height: 1 };

export class Painter {
  constructor(
    private readonly context: CanvasRenderingContext2D,
    /** In device pixels. */
    private readonly view: View,
    private readonly game: GameInfo,
    readonly theme: Theme,
  ) {}

  private box(at: Point, { width, height }: Size): [number, number, number, number] {
    const { x, y, cell } = this.view;
    const left = Math.round(x + at.x * cell);
    const top = Math.round(y + at.y * cell);
    const right = Math.round(x + (at.x + width) * cell);
    const bottom = Math.round(y + (at.y + height) * cell);
    return [left, top, right - left, bottom - top];
  }

  /** The empty board, with or without lines between its cells. */
  board(size: Size, lines: boolean): void {
    const { context, theme } = this;
    const [left, top, width, height] = this.box({ x: 0, y: 0 }, size);
    const rim = Math.round(Math.min(this.view.cell / 8, 6 * devicePixelRatio));
    context.beginPath();
    context.roundRect(left - rim, top - rim, width + 2 * rim, height + 2 * rim, 2 * rim);
    context.strokeStyle = theme.edge;
    context.lineWidth = 2 * devicePixelRatio;
    context.stroke();
    context.fillStyle = theme.board;
    context.fill();
    if (!lines) return;
    context.fillStyle = theme.line;
    const hair = Math.max(1, Math.floor(devicePixelRatio));
    for (let x = 0; x <= size.width; x++) {
      context.fillRect(this.box({ x, y: 0 }, ONE_CELL)[0], top, hair, height);
    }
    for (let y = 0; y <= size.height; y++) {
      context.fillRect(left, this.box({ x: 0, y }, ONE_CELL)[1], width, hair);
    }
  }

  tile(tile: Tile, at: Point, state: { lit?: boolean; facing?: Action } = {}): void {
    if (tile === this.game.empty) return;
    const [left, top, width, height] = this.box(at, ONE_CELL);
    const { canvas } = this.context;
    if (left > canvas.width || top > canvas.height || left < -width || top < -height) return;
    const info = tileInfo(this.game, tile);
    if (!info) return;
    const wanted = { name: info.name, look: info.look, dark: this.theme.dark, ...state };
    this.context.drawImage(sprite(wanted, Math.ceil(this.view.cell)), left, top, width, height);
  }

  fill(at: Point, colour: string): void {
    this.context.fillStyle = colour;
    this.context.fillRect(...this.box(at, ONE_CELL));
  }

  outline(at: Point, colour: string, style: "solid" | "dashed"): void {
    const { context } = this;
    const [left, top, width, height] = this.box(at, ONE_CELL);
    const pen = Math.max(1, Math.min(2 * devicePixelRatio, width / 10));
    context.beginPath();
    context.roundRect(left + pen, top + pen, width - 2 * pen, height - 2 * pen, width / 8);
    context.setLineDash(style === "dashed" ? [pen * 2.5, pen * 2] : []);
    context.lineWidth = pen;
    context.strokeStyle = colour;
    context.stroke();
    context.setLineDash([]);
  }

  cross(at: Point, colour: string): void {
    const { context } = this;
    const [left, top, width, height] = this.box(
      { x: at.x + 0.35, y: at.y + 0.35 },
      { width: 0.3, height: 0.3 },
    );
    context.beginPath();
    context.moveTo(left, top);
    context.lineTo(left + width, top + height);
    context.moveTo(left + width, top);
    context.lineTo(left, top + height);
    context.lineWidth = Math.max(1, width / 6);
    context.strokeStyle = colour;
    context.stroke();
  }

  /** A character or two in the corner of a cell, where the cell is large enough to read it. */
  tag(at: Point, text: string, colour: string): void {
    const { context } = this;
    const [left, top, width] = this.box(at, ONE_CELL);
    const radius = 7 * devicePixelRatio;
    if (width < 4 * radius) return;
    context.beginPath();
    context.arc(left + radius, top + radius, radius, 0, 2 * Math.PI);
    context.fillStyle = colour;
    context.fill();
    context.font = `bold ${1.4 * radius}px system-ui`;
    context.textAlign = "center";
    context.fillStyle = "#ffffff";
    context.fillText(text, left + radius, top + 1.5 * radius);
  }

  faded(opacity: number, draw: () => void): void {
    this.context.globalAlpha = opacity;
    draw();
    this.context.globalAlpha = 1;
  }
}
