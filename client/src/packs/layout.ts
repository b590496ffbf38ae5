// Where each card of the grid of levels lies, so that only those in sight need to be drawn.

import type { Pos } from "../generated";
import { clamp } from "../level/grid";

const GAP_PX = 14;
const MIN_CARD_PX = 190;
/** All of a card but its picture. The style sheet fits the text into it. */
const TEXT_PX = 80;
const PICTURE_RATIO = 3 / 4;

export class Layout {
  readonly columns: number;
  readonly card: { width: number; height: number };

  constructor(width: number) {
    this.columns = Math.max(2, Math.floor((width + GAP_PX) / (MIN_CARD_PX + GAP_PX)));
    const across = (width + GAP_PX) / this.columns - GAP_PX;
    this.card = { width: across, height: Math.round(across * PICTURE_RATIO) + TEXT_PX };
  }

  private get pitch(): Pos {
    return { x: this.card.width + GAP_PX, y: this.card.height + GAP_PX };
  }

  heightOf(cards: number): number {
    return Math.ceil(cards / this.columns) * this.pitch.y;
  }

  cornerOf(place: number): Pos {
    const [column, row] = [place % this.columns, Math.floor(place / this.columns)];
    return { x: Math.round(column * this.pitch.x), y: row * this.pitch.y };
  }

  /** The place nearest to a card whose corner is at a point. */
  placeAt({ x, y }: Pos, cards: number): number {
    const column = clamp(Math.round(x / this.pitch.x), 0, this.columns - 1);
    const row = Math.max(0, Math.round(y / this.pitch.y));
    return Math.min(row * this.columns + column, cards - 1);
  }

  /** The places from `top` to `bottom`, and a row more each way. The end is exclusive. */
  placesBetween(top: number, bottom: number): [number, number] {
    const [first, last] = [Math.floor(top / this.pitch.y), Math.ceil(bottom / this.pitch.y)];
    return [Math.max(0, first - 1) * this.columns, Math.max(0, last + 1) * this.columns];
  }
}
