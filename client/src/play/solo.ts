// Playing a level alone. A key shows at once if its position is known, and otherwise waits its turn.

import { batch, signal } from "@preact/signals";
import type { Action, Destination, Frame, Level, Moves, Press } from "../generated";
import { toast } from "../ui/toast";
import type { Controls } from "./hands";
import { type Cursor, isAction, isWon, MAX_MOVES } from "./positions";
import { OFFLINE, Scout } from "./scout";
import { whenTrue } from "./whenTrue";

export class SoloPlay implements Controls {
  /** The moves that show. Walking into a wall is not one. */
  readonly moves = signal<Moves>("");
  /** Follows `moves`. There is none until the server has first answered. */
  readonly frame = signal<Frame | undefined>(undefined);
  /** The presses whose positions are not known yet, in order. */
  readonly waiting = signal<Press[]>([]);
  /** Why the server is not answering, while it is not. */
  readonly trouble;
  restarts = 0;
  private readonly scout: Scout;
  private at: Cursor;

  /** Given `moves`, it goes on from the position that they lead to. */
  constructor(
    readonly level: Level,
    moves: Moves = "",
  ) {
    this.scout = new Scout(level, () => this.advance());
    this.trouble = this.scout.trouble;
    this.at = this.scout.positions.enter(moves.length > MAX_MOVES ? "" : moves);
    this.advance([]);
  }

  move(action: Action): void {
    this.press(action);
  }

  undo(): void {
    const waiting = this.waiting.peek();
    const last = waiting.at(-1);
    // A move that cannot be shown until the server is back is simply taken back.
    if (this.trouble.peek() && last && isAction(last)) this.advance(waiting.slice(0, -1));
    else this.press("undo");
  }

  restart(): void {
    this.restarts += 1;
    this.at = this.scout.positions.start;
    this.advance([]);
  }

  async route(go: Destination): Promise<Moves | null> {
    const isSettled = () => this.waiting.value.length === 0;
    await whenTrue(() => isSettled() || this.trouble.value !== null);
    if (!isSettled()) throw new Error(this.trouble.peek() ?? OFFLINE);
    const from = this.at;
    const route = await this.scout.route(from, go);
    return this.at.node === from.node && isSettled() ? route : null;
  }

  /** Stops asking the server, until the next press. */
  rest(): void {
    this.scout.rest();
  }

  private press(press: Press): void {
    this.scout.notice(press);
    this.advance([...this.waiting.peek(), press]);
  }

  /** Shows what is known of `presses`, one at a time so that observers miss no position. */
  private advance(presses = this.waiting.peek()): void {
    const { positions } = this.scout;
    // A play is never left won, so these moves were made under other rules.
    if (!this.frame.peek() && isWon(this.at.node)) this.at = positions.start;
    this.show();
    let done = 0;
    for (const press of this.frame.peek() ? presses : []) {
      const isPastLimit = isAction(press) && this.at.moves.length >= MAX_MOVES;
      if (isPastLimit)
        toast({
          text: `A play can have at most ${MAX_MOVES.toLocaleString("en")} moves. Undo or restart.`,
        });
      const next = isPastLimit ? this.at : positions.after(this.at, press);
      if (!next) break;
      this.at = next;
      this.show();
      done += 1;
    }
    const waiting = presses.slice(done);
    this.waiting.value = waiting;
    this.scout.prepare(this.at, waiting);
  }

  private show(): void {
    batch(() => {
      this.moves.value = this.at.moves;
      this.frame.value = this.scout.positions.frameOf(this.at.node);
    });
  }
}
