// A play that nobody shares. The rules live on the server, so its frames are fetched.

import { batch, computed, signal } from "@preact/signals";
import { ApiError, explain, replay } from "../api";
import type { Action, Frame, Level, Moves } from "../generated";
import { toast } from "../ui/toast";

/** So that undo seldom waits for the server. */
const FRAMES_KEPT = 200;
/** How far back an undo fetches, once those have run out. */
const FRAMES_FETCHED = 20;
const PAST_A_LIMIT = 422;

export class SoloPlay {
  /** Those that the server has played. Walking into a wall is not one. */
  readonly moves = signal<Moves>("");
  /** The latest frames. The last follows `moves`. */
  private readonly frames = signal<Frame[]>([]);
  readonly frame = computed(() => this.frames.value.at(-1));
  readonly error = signal<string | null>(null);
  /** What is yet to be done, in order. An undo must wait to learn which actions were moves. */
  private waiting: (Action | "undo")[] = [];
  private start: Frame | undefined;
  private fetching = false;
  /** A restart outdates an answer on its way. */
  private restarts = 0;

  constructor(readonly level: Level) {
    void this.catchUp();
  }

  move(action: Action): void {
    this.waiting.push(action);
    void this.catchUp();
  }

  undo(): void {
    this.waiting.push("undo");
    void this.catchUp();
  }

  restart(): void {
    this.restarts += 1;
    this.waiting = [];
    if (this.start) this.show("", [this.start]);
  }

  /** Does what is waiting, one request at a time. */
  async catchUp(): Promise<void> {
    if (this.fetching) return;
    this.fetching = true;
    try {
      if (!this.start) await this.begin();
      while (this.waiting.length > 0) {
        await (this.waiting[0] === "undo" ? this.stepBack() : this.stepOn());
      }
    } catch (error) {
      if (error instanceof ApiError && error.problem?.status === PAST_A_LIMIT) {
        this.waiting = [];
        toast({ text: `${error.message} Undo or restart.` });
      } else this.error.value = explain(error);
    }
    this.fetching = false;
  }

  private async begin(): Promise<void> {
    const { frames } = await replay({ level: this.level, moves: "" });
    this.start = frames[0];
    this.show("", frames);
  }

  private async stepOn(): Promise<void> {
    const { level, restarts, waiting } = this;
    const undo = waiting.indexOf("undo");
    const actions = waiting.slice(0, undo < 0 ? undefined : undo);
    const made = this.moves.value;
    const from = made.length + 1;
    const { frames, bumps, next } =
      this.frame.value?.outcome === "won"
        ? { frames: [], bumps: [], next: null }
        : await replay({ level, moves: made + actions.join(""), from });
    if (restarts !== this.restarts) return;
    // Without a `next`, any actions that have no frame came after the win.
    waiting.splice(0, next === null ? actions.length : frames.length);
    const isMove = (_: unknown, index: number) =>
      index < frames.length && !bumps.includes(from + index);
    const moves = made + actions.filter(isMove).join("");
    this.show(moves, [...this.frames.value, ...frames.filter(isMove)]);
  }

  private async stepBack(): Promise<void> {
    const { level, restarts } = this;
    const moves = this.moves.value.slice(0, -1);
    let frames = this.frames.value.slice(0, -1);
    let from = frames.length > 0 ? null : Math.max(moves.length - FRAMES_FETCHED, 0);
    while (from !== null) {
      const answer = await replay({ level, moves, from });
      [frames, from] = [[...frames, ...answer.frames], answer.next];
    }
    if (restarts !== this.restarts) return;
    this.waiting.shift();
    this.show(moves, frames);
  }

  private show(moves: Moves, frames: Frame[]): void {
    batch(() => {
      this.moves.value = moves;
      this.frames.value = frames.slice(-FRAMES_KEPT);
      this.error.value = null;
    });
  }
}
