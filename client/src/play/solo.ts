// Playing a level alone. The rules live on the server, so its frames are fetched.

import { batch, computed, signal } from "@preact/signals";
import { replayMoves } from "../api.generated";
import type { Action, Frame, Level, Moves } from "../generated";
import { ApiError, errorMessage } from "../http";
import { toast } from "../ui/toast";

/** Enough that undo seldom waits for the server. */
const FRAMES_KEPT = 200;
/** How far back an undo fetches, once those have run out. */
const FRAMES_FETCHED = 20;
const PAST_A_LIMIT = 422;

export class SoloPlay {
  /** The moves that the server has confirmed. Walking into a wall is not one. */
  readonly moves = signal<Moves>("");
  /** The latest frames. The last follows `moves`. */
  private readonly frames = signal<Frame[]>([]);
  readonly frame = computed(() => this.frames.value.at(-1));
  readonly error = signal<string | null>(null);
  /** What is yet to be done, in order. An undo must wait to learn which actions were moves. */
  private waiting: (Action | "undo")[] = [];
  private start: Frame | undefined;
  private fetching = false;
  /** Counted so that an answer to a request from before a restart is ignored. */
  restarts = 0;

  /** Given `moves`, it goes on from the position that they lead to. */
  constructor(
    readonly level: Level,
    moves: Moves = "",
  ) {
    this.moves.value = moves;
    void this.fetchFrames();
  }

  move(action: Action | "undo"): void {
    this.waiting.push(action);
    void this.fetchFrames();
  }

  undo(): void {
    this.move("undo");
  }

  restart(): void {
    this.restarts += 1;
    this.waiting = [];
    this.show("", this.start ? [this.start] : []);
    // A position that the server would not resume has kept the play from beginning.
    if (!this.start) void this.fetchFrames();
  }

  /** Works through `waiting`, one request at a time. */
  async fetchFrames(): Promise<void> {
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
      } else this.error.value = errorMessage(error);
    }
    this.fetching = false;
  }

  private async begin(): Promise<void> {
    const { level } = this;
    const moves = this.moves.peek();
    const [{ frames }, resumed] = await Promise.all([
      replayMoves({ level, moves: "" }),
      moves ? replayMoves({ level, moves, from: moves.length }) : undefined,
    ]);
    this.start = frames[0];
    if (resumed?.frames.length && this.restarts === 0) this.show(moves, resumed.frames);
    else this.show("", frames);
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
        : await replayMoves({ level, moves: made + actions.join(""), from });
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
      const answer = await replayMoves({ level, moves, from });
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
