// Turns what a player holds down or points at into moves, at a steady pace.

import { signal } from "@preact/signals";
import type { Action, Choice, Destination, Frame, Moves } from "../generated";

/** Longer than a tap of a key lasts, so that a tap is one move. */
const FIRST_REPEAT_MS = 200;
const REPEAT_MS = 100;
const ROUTE_STEP_MS = 60;
/** A route is given up if one of its moves takes longer to show, as a refused move never does. */
const ROUTE_PATIENCE_MS = 3000;
/** An undo takes back no more of a route, to stay well within the messages that a room allows. */
const MAX_UNDONE = 200;

/** A play, alone or shared. */
export interface Controls {
  move(action: Action): void;
  undo(): void;
  restart(): void;
  /**
   * The moves that a click or a drag stands for, from the position after all earlier presses. It
   * makes none of them. There are none if there is no way, or if the position changes meanwhile.
   */
  route(go: Destination): Promise<Moves | null>;
}

/** The position on the board. */
export interface Shown {
  readonly moves: { readonly value: Moves };
  readonly frame: { readonly value: Frame | undefined };
}

export class Hands {
  /** Where the route that is being sought or walked leads. */
  readonly heading = signal<Destination | null>(null);
  /** By the key or finger that holds each, newest last. */
  private readonly held = new Map<string, Choice>();
  /** The routes that were walked: how many moves came before each, and the moves at its end. */
  private walked: { start: number; end: Moves }[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly controls: Controls,
    private readonly shown: Shown,
  ) {}

  /** Once. It ends a route. */
  press(press: Choice): void {
    this.pause();
    if (press === "undo") this.undo();
    else this.controls.move(press);
  }

  /** Now, and again and again until `holder` is released. */
  hold(holder: string, press: Choice): void {
    const before = this.shown.moves.value;
    this.held.delete(holder);
    this.held.set(holder, press);
    this.press(press);
    this.repeatAfter(FIRST_REPEAT_MS, before);
  }

  /** An older key that is still down takes over, after a pause in case it is on its way up too. */
  release(holder: string): void {
    const wasNewest = [...this.held.keys()].at(-1) === holder;
    this.held.delete(holder);
    if (!wasNewest) return;
    this.pause();
    this.repeatAfter(FIRST_REPEAT_MS, null);
  }

  /** Lets go of everything. */
  stop(): void {
    this.held.clear();
    this.pause();
  }

  restart(): void {
    this.stop();
    this.walked = [];
    this.controls.restart();
  }

  /** Sets off for a cell. Gives false if no moves lead there. */
  async go(to: Destination, mayAskAgain = true): Promise<boolean> {
    this.stop();
    if (this.shown.frame.value?.outcome === "won") return true;
    this.heading.value = to;
    const start = this.shown.moves.value;
    let route: Moves | null;
    try {
      route = await this.controls.route(to);
    } catch (error) {
      if (this.heading.value === to) this.pause();
      throw error;
    }
    if (this.heading.value !== to) return true;
    const isStale = this.shown.moves.value !== start;
    if (route && !isStale) this.walk(start, route);
    else this.pause();
    if (isStale) return mayAskAgain ? this.go(to, false) : true;
    return Boolean(route);
  }

  private pause(): void {
    clearTimeout(this.timer);
    this.heading.value = null;
  }

  /** It waits for the last press, made at `before`, to show. So no unseen moves pile up. */
  private repeatAfter(millis: number, before: Moves | null): void {
    const press = [...this.held.values()].at(-1);
    if (!press) return;
    this.timer = setTimeout(() => {
      const [moves, frame] = [this.shown.moves.value, this.shown.frame.value];
      const isOver = frame?.outcome === "won" || frame?.outcome === "lost" || frame?.stopped;
      if (isOver && press !== "undo") return this.stop();
      if (moves !== before) this.press(press);
      this.repeatAfter(REPEAT_MS, moves);
    }, millis);
  }

  /** Makes each move once the one before it shows, and stops if someone else's does. */
  private walk(start: Moves, route: Moves): void {
    const record = { start: start.length, end: start };
    this.walked = [...this.walked.filter(({ end }) => end.length <= start.length), record];
    const step = (waited: number) => {
      const moves = this.shown.moves.value;
      const action = route[record.end.length - start.length] as Action | undefined;
      const isNext = moves === record.end;
      const isLate = moves === record.end.slice(0, -1) && waited < ROUTE_PATIENCE_MS;
      if (!action || !(isNext || isLate)) return this.pause();
      this.timer = setTimeout(step, ROUTE_STEP_MS, isNext ? 0 : waited + ROUTE_STEP_MS);
      if (!isNext) return;
      record.end += action;
      this.controls.move(action);
    };
    step(0);
  }

  /** A route is taken back whole, as it was asked for. */
  private undo(): void {
    const moves = this.shown.moves.value;
    const route = this.walked.findLast(({ end }) => end === moves);
    const times = Math.min(route ? moves.length - route.start : 1, MAX_UNDONE);
    this.walked = this.walked.filter(({ end }) => end.length < moves.length);
    for (let undone = 0; undone < times; undone++) this.controls.undo();
  }
}
