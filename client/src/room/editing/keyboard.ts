// Using the tools with the keyboard alone.

import type { Drag } from "../../board/gestures";
import type { Pos } from "../../generated";
import { clamp } from "../../level/grid";
import type { Uses } from "../room";
import { erase } from "./tools/brushes";

const ARROWS: Record<string, Pos> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

export class Keyboard {
  /** The drag of a two-step tool, between its start and its end. */
  private held: Required<Drag> | undefined;

  constructor(private readonly room: Uses<"editing" | "toolbox" | "camera" | "presence">) {}

  /** Returns whether the key was handled. */
  press({ key, shiftKey }: KeyboardEvent): boolean {
    const { editor } = this.room.editing;
    const cursor = this.room.toolbox.cursor.value;
    const step = ARROWS[key];
    if (step) this.step(step, shiftKey);
    else if (this.held && key === "Escape") this.drop();
    else if (cursor && (key === " " || key === "Enter")) this.use(cursor);
    else if (cursor && (key === "Delete" || key === "Backspace") && editor.selected.length === 0) {
      editor.press(cursor, erase)?.end();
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

  private use(cursor: Pos): void {
    const drag = this.held ?? this.room.editing.editor.press(cursor);
    this.held = !this.held && this.room.toolbox.tool.value.twoStep ? drag : undefined;
    if (!this.held) drag?.end();
  }

  private step(by: Pos, drawing: boolean): void {
    const { editing, toolbox, camera, presence } = this.room;
    const { width, height } = editing.editor.surface.size;
    const cursor = toolbox.cursor.value;
    const to = cursor
      ? { x: clamp(cursor.x + by.x, 0, width - 1), y: clamp(cursor.y + by.y, 0, height - 1) }
      : { x: 0, y: 0 };
    const starts = drawing && !this.held;
    if (starts) this.held = editing.editor.press(cursor ?? to);
    this.held?.move(to);
    if (starts && !toolbox.tool.value.twoStep) this.use(to);
    toolbox.cursor.value = to;
    camera.reveal(to);
    presence.point({ x: to.x + 0.5, y: to.y + 0.5 });
  }
}
