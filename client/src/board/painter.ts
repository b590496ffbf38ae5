// Drawing on a canvas in cells, with every edge on a whole device pixel.

import { showsFacing, sprite } from "../art";
import type { Action, GameInfo, Tile } from "../generated";
import { cellKey, type Size } from "../level/grid";
import { type Facing, hasStacks, pieceInfo, piecesOf } from "../level/stack";
import type { Theme } from "../theme";
import type { Point, View } from "./camera";

/** Draws one canvas of a board.  */
export interface Layer {
  /** `kept` says that the canvas still holds what was last drawn. */
  (painter: Painter, kept: boolean): void;
  /** Whether the canvas is cleared only when the view changes. */
  keepsCanvas?: boolean;
}

const ONE_CELL: Size = { width: 1, height: 1 };

/** Each piece of a stack is this much smaller than the one under it, in cells, so that all show. */
const STACK_STEP = 0.16;
const ANGLES = { r: 0, d: Math.PI / 2, l: Math.PI, u: -Math.PI / 2 };

export class Painter {
  /** A layer sets this to be drawn again in the next frame. */
  animating = false;
  private readonly sprites = new Map<string, CanvasImageSource>();

  constructor(
    private readonly context: CanvasRenderingContext2D,
    /** In device pixels. */
    private readonly view: View,
    readonly game: GameInfo,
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

  private segment(x1: number, y1: number, x2: number, y2: number): void {
    this.context.moveTo(x1, y1);
    this.context.lineTo(x2, y2);
  }

  /** Strokes the current path. `dashes` are in multiples of `width`. */
  private stroke(colour: string, width: number, dashes: number[] = []): void {
    this.context.lineWidth = width;
    this.context.strokeStyle = colour;
    this.context.setLineDash(dashes.map((dash) => dash * width));
    this.context.stroke();
  }

  /** The empty board, with or without lines between its cells. */
  board(size: Size, lines: boolean): void {
    const { context, theme } = this;
    const [left, top, width, height] = this.box({ x: 0, y: 0 }, size);
    const rim = Math.round(Math.min(this.view.cell / 8, 6 * devicePixelRatio));
    context.beginPath();
    context.roundRect(left - rim, top - rim, width + 2 * rim, height + 2 * rim, 2 * rim);
    this.stroke(theme.edge, 2 * devicePixelRatio);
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

  clear(): void {
    const { width, height } = this.context.canvas;
    this.context.clearRect(0, 0, width, height);
  }

  /** Makes a cell of a board with lines empty again. */
  wipe(at: Point): void {
    const [left, top, width, height] = this.box(at, ONE_CELL);
    const hair = Math.max(1, Math.floor(devicePixelRatio));
    this.fill(at, this.theme.line);
    this.context.fillStyle = this.theme.board;
    this.context.fillRect(left + hair, top + hair, width - hair, height - hair);
  }

  /** All that a cell holds. */
  tile(tile: Tile, at: Point, { lit }: { lit?: boolean } = {}): void {
    const pieces = piecesOf(this.game, tile);
    pieces.forEach(({ tile, facing }, height) => {
      const inset = height * STACK_STEP;
      this.piece(tile, { x: at.x + inset, y: at.y }, { lit, facing }, 1 - inset);
    });
    if (pieces.length > 1) this.pips(at, pieces.length);
  }

  /** `side` is in cells. */
  piece(tile: Tile, at: Point, state: { lit?: boolean; facing?: Action }, side = 1): void {
    const [left, top, width, height] = this.box(at, { width: side, height: side });
    const { canvas } = this.context;
    if (left > canvas.width || top > canvas.height || left < -width || top < -height) return;
    const key = `${tile} ${state.lit} ${state.facing} ${side}`;
    let picture = this.sprites.get(key);
    if (!picture) {
      const { name, look, unknown } = pieceInfo(this.game, tile);
      const wanted = {
        name,
        look,
        unknown,
        quiet: hasStacks(this.game),
        dark: this.theme.dark,
        ...state,
      };
      picture = sprite(wanted, Math.ceil(this.view.cell * side));
      this.sprites.set(key, picture);
    }
    this.context.drawImage(picture, left, top, width, height);
  }

  /** A dot for each piece of a stack, where the cell is large enough to count them. */
  pips(at: Point, pieces: number): void {
    const { context } = this;
    const [left, top, width, height] = this.box(at, ONE_CELL);
    if (width < 16 * devicePixelRatio) return;
    const radius = Math.min(width / 13, 3 * devicePixelRatio);
    context.beginPath();
    for (let pip = 0; pip < pieces; pip++) {
      const [x, y] = [left + 1.8 * radius, top + height - (1.8 + 2.6 * pip) * radius];
      context.moveTo(x + radius, y);
      context.arc(x, y, radius, 0, 2 * Math.PI);
    }
    this.mark(radius);
  }

  /** An arrowhead at the edge that a piece faces, unless its picture shows that. */
  facing(tile: Tile, at: Point, facing: Facing): void {
    const { name, look } = pieceInfo(this.game, tile);
    if (look === "object" && showsFacing(name)) return;
    const { context } = this;
    const [left, top, width, height] = this.box(at, ONE_CELL);
    const size = Math.min(width / 5, 8 * devicePixelRatio);
    const tip = width / 2 - size / 5;
    context.save();
    context.translate(left + width / 2, top + height / 2);
    context.rotate(ANGLES[facing]);
    context.beginPath();
    this.segment(tip - size, -0.9 * size, tip, 0);
    context.lineTo(tip - size, 0.9 * size);
    context.closePath();
    context.lineJoin = "round";
    this.mark(size / 2.5);
    context.restore();
  }

  /** Fills the current path, with a rim that sets it off from any piece. */
  private mark(rim: number): void {
    this.stroke(this.theme.board, rim);
    this.context.fillStyle = this.theme.accent;
    this.context.fill();
  }

  /** A dashed line around some cells. */
  border(cells: Point[], colour: string): void {
    const { context } = this;
    const keys = new Set(cells.map(cellKey));
    context.beginPath();
    for (const { x, y } of cells) {
      const [left, top, width, height] = this.box({ x, y }, ONE_CELL);
      const [right, bottom] = [left + width, top + height];
      const isOutside = (x: number, y: number) => !keys.has(cellKey({ x, y }));
      if (isOutside(x, y - 1)) this.segment(left, top, right, top);
      if (isOutside(x, y + 1)) this.segment(left, bottom, right, bottom);
      if (isOutside(x - 1, y)) this.segment(left, top, left, bottom);
      if (isOutside(x + 1, y)) this.segment(right, top, right, bottom);
    }
    this.stroke(colour, 2 * devicePixelRatio, [3, 2]);
  }

  /** A few slanted strokes across the bottom right corner of each cell. */
  hatch(cells: Point[], colour: string): void {
    const { context } = this;
    context.beginPath();
    for (const at of cells) {
      const [left, top, width, height] = this.box(at, ONE_CELL);
      for (const part of [0.6, 0.72, 0.84]) {
        this.segment(left + width * part, top + height, left + width, top + height * part);
      }
    }
    this.stroke(colour, 1.5 * devicePixelRatio);
  }

  /** Fills a square, whose side is in cells. */
  fill(at: Point, colour: string, side = 1): void {
    this.context.fillStyle = colour;
    this.context.fillRect(...this.box(at, { width: side, height: side }));
  }

  outline(at: Point, colour: string, style: "solid" | "dashed"): void {
    const { context } = this;
    const [left, top, width, height] = this.box(at, ONE_CELL);
    const pen = Math.max(1, Math.min(2 * devicePixelRatio, width / 10));
    context.beginPath();
    context.roundRect(left + pen, top + pen, width - 2 * pen, height - 2 * pen, width / 8);
    this.stroke(colour, pen, style === "dashed" ? [2.5, 2] : []);
  }

  /** Points at a cell. A rim sets it off from the piece there and from its neighbours. */
  ring(at: Point, colour: string): void {
    const { context } = this;
    const [left, top, width, height] = this.box(at, ONE_CELL);
    const pen = Math.max(2, Math.min(3 * devicePixelRatio, width / 8));
    context.beginPath();
    context.roundRect(left, top, width, height, width / 5);
    this.stroke(this.theme.board, 2 * pen);
    this.stroke(colour, pen);
  }

  cross(at: Point, colour: string): void {
    const { context } = this;
    const [left, top, width, height] = this.box(
      { x: at.x + 0.35, y: at.y + 0.35 },
      { width: 0.3, height: 0.3 },
    );
    context.beginPath();
    this.segment(left, top, left + width, top + height);
    this.segment(left + width, top, left, top + height);
    this.stroke(colour, Math.max(1, width / 6));
  }

  /** A crossed disc in the corner of a box that can no longer reach a goal. */
  stuckMark(at: Point): void {
    const { context, theme } = this;
    const corner = { x: at.x + 0.56, y: at.y + 0.02 };
    const [left, top, width] = this.box(corner, { width: 0.42, height: 0.42 });
    const [x, y, arm] = [left + width / 2, top + width / 2, width / 5];
    context.beginPath();
    context.arc(x, y, width / 2, 0, 2 * Math.PI);
    context.fillStyle = theme.bad;
    context.fill();
    context.beginPath();
    this.segment(x - arm, y - arm, x + arm, y + arm);
    this.segment(x + arm, y - arm, x - arm, y + arm);
    this.stroke(theme.board, Math.max(1, width / 8));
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
