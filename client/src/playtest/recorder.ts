// Turns a play into attempts: what was pressed, for how long, and when to tell the server.
//
// An attempt lasts until it is won, through restarts, reloads and visits to other levels.

import type { Position } from "../play/observed";
import { inputsBetween } from "./inputs";
import { type Attempt, type Outbox, randomId } from "./outbox";

/** How often `tick` is to be called, and so how much a crash can lose. */
export const TICK_MS = 3000;
/** The server takes 30 seconds of silence for giving up. */
const HEARTBEAT_MS = 9000;
/** After so long without a move, the tester has left the screen. */
const IDLE_MS = 10 * 60_000;
/** The server's limit. */
const MAX_INPUTS = 100_000;

/**
 * - `looking`: nothing has been sent, so that leafing through levels is not giving them up.
 * - `playing`: the server takes the tester to be here.
 * - `won`: undoing a win is not a new try, so only another win is sent, until a restart.
 */
type Stage = "looking" | "playing" | "won";

export class Recorder {
  private attempt: Attempt;
  private stage: Stage = "looking";
  private begun = false;
  private unsent = false;
  /** The winning moves that were sent last. */
  private win = "";
  /** Up to when time has been counted. Null while the tester is away. */
  private counted: number | null = null;
  private movedAt = performance.now();
  private sentAt = performance.now();

  constructor(
    private readonly outbox: Pick<Outbox, "send" | "unfinished">,
    private readonly level: { id: string; version: string },
    /** Whether a long look without a move is an attempt. It is not at a level already won. */
    private looksCount: boolean,
  ) {
    this.attempt = outbox.unfinished(level.id, level.version) ?? this.fresh();
  }

  /** Takes the position that the play begins in, and each one after. */
  reach({ moves, won, restarted }: Position): void {
    const { attempt, begun } = this;
    this.begun = true;
    this.arrive();
    // The level may have been played on another page since the attempt was left.
    const anew = begun ? restarted : !moves.startsWith(attempt.moves);
    const inputs = attempt.inputs + inputsBetween(attempt.moves, moves, anew);
    this.attempt = { ...attempt, moves, won, inputs: inputs.length > MAX_INPUTS ? moves : inputs };
    if (won) {
      if (this.stage === "won") this.attempt.id = randomId();
      if (moves !== this.win) this.send(true);
      [this.stage, this.win, this.looksCount] = ["won", moves, false];
    } else if (this.stage === "won") {
      if (moves !== "") return;
      [this.attempt, this.stage, this.win] = [this.fresh(), "looking", ""];
      this.counted = performance.now();
    } else if (begun) {
      this.unsent = true;
      if (this.stage === "looking") this.send(false);
    }
  }

  tick(): void {
    if (this.counted === null || this.stage === "won") return;
    const now = performance.now();
    const isDue = now - this.sentAt >= HEARTBEAT_MS;
    if (now - this.movedAt >= IDLE_MS) this.leave();
    else if (this.unsent || (isDue && (this.stage === "playing" || this.looksCount)))
      this.send(false);
  }

  /** The tester is at the level, so time counts. */
  arrive(): void {
    if (!this.begun) return;
    this.movedAt = performance.now();
    if (this.counted === null) [this.counted, this.sentAt] = [this.movedAt, this.movedAt];
  }

  /** The tab is hidden. The tester may be back soon, so the attempt is left to time out. */
  lookAway(): void {
    if (this.stage === "playing" && this.counted !== null) this.send(false);
    this.count();
    this.counted = null;
  }

  leave(): void {
    if (this.stage === "playing") {
      this.send(true);
      this.stage = "looking";
    }
    this.lookAway();
  }

  private fresh(): Attempt {
    const { id: level, version } = this.level;
    const empty = { moves: "", inputs: "", millis: 0, ended: false, won: false };
    return { ...empty, id: randomId(), level, version };
  }

  private count(): void {
    if (this.counted === null) return;
    const now = performance.now();
    // A machine that slept with the tab visible must not add its night.
    const millis = this.attempt.millis + Math.round(Math.min(now - this.counted, IDLE_MS));
    [this.attempt, this.counted] = [{ ...this.attempt, millis }, now];
  }

  private send(ended: boolean): void {
    this.count();
    // The server orders an attempt's posts by their time, so no two may have the same.
    this.attempt = { ...this.attempt, millis: this.attempt.millis + 1, ended };
    this.outbox.send(this.attempt);
    [this.stage, this.unsent, this.sentAt] = ["playing", false, performance.now()];
  }
}
