// The tools, worked by the keyboard alone.

import type { Drag } from "../board/gestures";
import type { Pos } from "../generated";
import { clamp } from "../level/grid";
import type { Room } from "./room";
import { erase } from "./tools/brushes";

const ARROWS: Record<string, Pos> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export class Keyboard {
  /** The press of a tool that needs a start and an end, between the two. */
  private held: Drag | undefined;

  constructor(private readonly room: Room) {}

  /** Returns whether the key meant something. */
  press({ key, shiftKey }: KeyboardEvent): boolean {
    const { editor, hand } = this.room;
    const aim = hand.aim.value;
    const step = ARROWS[key];
    if (step) this.step(step, shiftKey);
    else if (this.held && key === "Escape") this.drop();
    else if (aim && (key === " " || key === "Enter")) this.use(aim);
    else if (aim && (key === "Delete" || key === "Backspace") && editor.selected.length === 0) {
      editor.press(aim, erase)?.end();
    } else {
      if (key !== "Shift") this.drop();
      return false;
    }
    return true;
  }

  drop(): void {
    this.held?.cancel();
    this.held = undefined;
  }

  private use(aim: Pos): void {
    const drag = this.held ?? this.room.editor.press(aim);
    this.held = !this.held && this.room.hand.tool.value.spans ? drag : undefined;
    if (!this.held) drag?.end();
  }

  private step(by: Pos, drawing: boolean): void {
    const { editor, hand, camera, presence } = this.room;
    const { width, height } = editor.surface.size;
    const aim = hand.aim.value;
    const to = aim
      ? { x: clamp(aim.x + by.x, 0, width - 1), y: clamp(aim.y + by.y, 0, height - 1) }
      : { x: 0, y: 0 };
    const starts = drawing && !this.held;
    if (starts) this.held = editor.press(aim ?? to);
    this.held?.move(to);
    if (starts && !hand.tool.value.spans) this.use(to);
    hand.aim.value = to;
    camera.reveal(to);
    presence.point({ x: to.x + 0.5, y: to.y + 0.5 });
  }
}
