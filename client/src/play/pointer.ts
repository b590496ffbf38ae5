// What a mouse or a finger does on a board in play: walk, swipe, carry a box, or point at a cell.

import { signal } from "@preact/signals";
import type { Camera, Point } from "../board/camera";
import type { Drag, How } from "../board/gestures";
import type { Layer, Painter } from "../board/painter";
import type { Action, Frame, GameInfo, Level, Piece, Pos } from "../generated";
import { cellAt, sameCell, tileAt } from "../level/grid";
import { pieceInfo } from "../level/stack";
import { toast, toastError } from "../ui/toast";
import type { Hands } from "./hands";

const SWIPE_PX = 24;
/** A finger that leaves a box sooner was swiping, and happened to begin there. */
const FLICK_MS = 180;
const LONG_PRESS_MS = 450;
const NO_WAY_MS = 900;

interface Setting {
  game: GameInfo;
  camera: Camera;
  hands: Hands;
  shown(): { level: Level; frame: Frame | undefined };
  /** For a right click or a long press. */
  point(at: Pos): void;
  /** For a click on a piece that cannot be walked to, in a game that explains its pieces. */
  inspect(at: Pos): void;
}

export class Pointer {
  /** The box in hand, and where it is held unless a click picked it. It is dropped by any move. */
  private readonly carried = signal<{ box: Piece; over?: Point; frame: Frame } | null>(null);
  private readonly noWay = signal<{ to: Pos; since: number } | null>(null);
  readonly cursor = signal<"grab" | "grabbing" | undefined>(undefined);

  constructor(private readonly setting: Setting) {}

  hover(at: Point | null): void {
    const isOverBox = at && this.pieceAt(cellAt(at), "box");
    this.cursor.value = this.carried.value?.over ? "grabbing" : isOverBox ? "grab" : undefined;
  }

  press(from: Point, { secondary, touch }: How): Drag {
    const { camera, hands, shown } = this.setting;
    const cell = cellAt(from);
    const point = () => this.isOnGrid(cell) && this.setting.point(cell);
    if (secondary) return { end: point };
    const { frame } = shown();
    const box = this.pieceAt(cell, "box");
    const began = performance.now();
    let [last, hasLeft, hasPointed] = [from, false, false];
    // A box may be held for a while before it is dragged.
    const longPress = setTimeout(() => {
      hasPointed = !box && !hasLeft;
      if (hasPointed) point();
    }, LONG_PRESS_MS);
    const cancel = () => {
      clearTimeout(longPress);
      if (hasLeft) this.carried.value = null;
      this.cursor.value = undefined;
    };
    return {
      cancel,
      move: (to) => {
        last = to;
        const far = Math.hypot(to.x - from.x, to.y - from.y) * camera.view.value.cell >= SWIPE_PX;
        hasLeft ||= far || (box !== undefined && !sameCell(cellAt(to), cell));
        if (box && frame && hasLeft) this.carried.value = { box, over: to, frame };
      },
      end: () => {
        cancel();
        const lasted = performance.now() - began;
        if (hasPointed) return;
        if (!hasLeft) lasted < LONG_PRESS_MS ? this.click(cell) : point();
        else if (box && !(touch && lasted < FLICK_MS)) this.go(cellAt(last), cell);
        else hands.press(wayOf(from, last));
      },
    };
  }

  /** Adds to the pieces' own canvas, as a second one would slow every picture down. */
  over(pieces: Layer): Layer {
    return (painter, kept) => {
      pieces(painter, kept);
      this.draw(painter);
    };
  }

  /** The box in hand, where a route leads, and where none does. */
  private draw(painter: Painter): void {
    const { accent, bad } = painter.theme;
    const [carried, heading, noWay] = [this.inHand, this.setting.hands.heading.value, this.noWay];
    if (heading) painter.outline(heading.to, accent, "dashed");
    if (heading?.from) painter.faded(0.4, () => painter.piece(this.boxTile, heading.to, {}));
    if (carried) painter.outline(carried.box.at, accent, "solid");
    if (carried?.over) {
      const { x, y } = carried.over;
      if (this.isOnGrid(cellAt({ x, y }))) painter.outline(cellAt({ x, y }), accent, "dashed");
      painter.faded(0.75, () => painter.piece(this.boxTile, { x: x - 0.5, y: y - 0.5 }, {}));
    }
    if (!noWay.value) return;
    const { to, since } = noWay.value;
    const part = Math.min((performance.now() - since) / NO_WAY_MS, 1);
    painter.faded(1 - part ** 2, () => painter.outline(to, bad, "dashed"));
    painter.animating ||= part < 1;
  }

  private get inHand() {
    const carried = this.carried.value;
    return carried?.frame === this.setting.shown().frame ? carried : null;
  }

  private get boxTile() {
    const { tiles, empty } = this.setting.game;
    return tiles.find(({ name }) => name === "box")?.tile ?? empty;
  }

  /** A box beside the player is pushed. One further off is picked, and the next click places it. */
  private click(cell: Pos): void {
    const { frame } = this.setting.shown();
    const picked = this.inHand?.box;
    const box = this.pieceAt(cell, "box");
    const around = [-1, 1].flatMap((by) => [
      { x: cell.x + by, y: cell.y },
      { x: cell.x, y: cell.y + by },
    ]);
    const isPushed = !picked && around.some((at) => this.pieceAt(at, "player"));
    this.carried.value = null;
    if (!box || !frame || isPushed) this.go(cell, picked?.at);
    else if (box.id !== picked?.id) this.carried.value = { box, frame };
  }

  private go(to: Pos, from?: Pos): void {
    const { game, hands, inspect } = this.setting;
    if (!this.isOnGrid(to) || (from ? sameCell(from, to) : this.pieceAt(to, "player"))) return;
    hands.go({ from, to }).then((isFound) => {
      if (isFound) return;
      if (game.inspectable) inspect(to);
      else this.noWay.value = { to, since: performance.now() };
      if (from) toast({ text: "No way was found to push that box there." });
    }, toastError);
  }

  private isOnGrid(at: Pos): boolean {
    return tileAt(this.setting.shown().level, at) !== undefined;
  }

  /** Only in a game of pushing boxes: elsewhere, the rules decide what a piece is. */
  private pieceAt(cell: Pos, kind: "box" | "player"): Piece | undefined {
    const { frame } = this.setting.shown();
    if (frame?.pushes === undefined) return undefined;
    return frame.pieces.find(
      ({ at, tile }) =>
        sameCell(at, cell) && pieceInfo(this.setting.game, tile).name.startsWith(kind),
    );
  }
}

function wayOf(from: Point, to: Point): Action {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  if (Math.abs(dx) > Math.abs(dy)) return dx > 0 ? "r" : "l";
  return dy > 0 ? "d" : "u";
}
