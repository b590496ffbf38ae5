// The shared play as this person sees it: the room's position, then their own unanswered presses.

import { batch, computed, signal } from "@preact/signals";
import type {
  Action,
  Destination,
  Level,
  Moves,
  PlayView,
  Position,
  Press,
  ServerMessage,
} from "../../generated";
import { sameLevel } from "../../level/grid";
import { type Cursor, isAction } from "../../play/positions";
import { OFFLINE, Scout } from "../../play/scout";
import { whenTrue } from "../../play/whenTrue";
import type { Session } from "../connection/session";

/** Fewer than the room takes from one peer at once. */
const MAX_UNANSWERED = 500;
const REMARK_MS = 2500;
/** Well past the time for which the room may hold a press back. */
const STALLED_MS = 2500;
const TOO_LATE = "Someone else moved first.";

interface Unanswered {
  number: number;
  press: Press;
  /** Whether the room should take it. One that is out of turn is sent, but not shown. */
  isExpected: boolean;
  /** What it led to, from its receipt until the news of that position. */
  position?: Position;
}

/** The position of a view that is ahead of the room, by its last press. No real one is negative. */
export const positionAhead = (number: number): Position => -number;

export class Prediction {
  /** While it is ahead of the room it has no advice, which is about the room's position. */
  readonly view = signal<PlayView | null>(null);
  /** The moves of `view`. */
  readonly moves = signal<Moves>("");
  /** Why a press was taken back, for a moment after. */
  readonly remark = signal<string | null>(null);
  /** Whether the room is overdue with an answer, though the socket seems open. */
  readonly stalled = signal(false);
  /** Whether every press shows, so that `view` is where the next would be made. */
  private readonly isSettled = signal(true);
  /** The room's last word. */
  private confirmed: PlayView | null = null;
  private confirmedMoves: Moves = "";
  private unanswered: Unanswered[] = [];
  private presses = 0;
  private isPlaying = false;
  private scout: Scout | undefined;
  /** The room's position and the one that shows, while this person steers the play. */
  private base: Cursor | undefined;
  private shown: Cursor | undefined;
  private remarkTimer: ReturnType<typeof setTimeout> | undefined;
  private stall: { number: number; timer: ReturnType<typeof setTimeout> } | undefined;

  constructor(private readonly session: Session) {
    this.follow();
    this.show();
    computed(() => session.online).subscribe((online) => {
      if (online) for (const press of this.unanswered) this.send(press);
      else this.unanswered = this.unanswered.filter(({ isExpected }) => isExpected);
    });
  }

  /** Positions are asked for only while this person has the play on their board. */
  attend(isPlaying: boolean): void {
    this.isPlaying = isPlaying;
    this.show();
  }

  /** Gets a level's first positions while the room is starting its play. */
  expect(level: Level): void {
    const scout = this.scoutFor(level);
    if (this.confirmed && sameLevel(this.confirmed.level, level)) this.attend(true);
    else scout.prepare(scout.positions.start);
  }

  press(press: Press): void {
    const { session, scout, shown, unanswered } = this;
    const play = this.view.peek();
    if (!play || unanswered.length >= MAX_UNANSWERED) return;
    scout?.notice(press);
    const isInTurn = play.turn === null || play.turn === session.state.you.peek();
    const isExpected = !!shown && (isInTurn || !isAction(press));
    const isIdle = shown && this.isSettled.peek() && scout?.positions.after(shown, press) === shown;
    if (isExpected && isIdle) return;
    this.presses += 1;
    const made = { number: this.presses, press, isExpected };
    if (isExpected || session.online) unanswered.push(made);
    if (session.online) this.send(made);
    this.show();
  }

  async route(go: Destination): Promise<Moves | null> {
    await whenTrue(() => this.isSettled.value || !this.session.online);
    const { scout, shown } = this;
    if (!this.isSettled.peek()) throw new Error(OFFLINE);
    if (!scout || !shown) return null;
    const route = await scout.route(shown, go);
    return this.shown?.node === shown.node && this.isSettled.peek() ? route : null;
  }

  /** Call this after the message is applied to the session's state. */
  receive(message: ServerMessage): void {
    if (message.type === "press_taken") {
      const taken = this.unanswered.find(({ number }) => number === message.number);
      if (taken) taken.position = message.position;
      return;
    }
    if (message.type === "press_refused") {
      const left = this.unanswered.filter(({ number }) => number !== message.number);
      if (left.length === this.unanswered.length) return;
      this.unanswered = left;
      this.say(message.message);
    } else if (this.session.state.play.peek() !== this.confirmed)
      this.follow(message.type === "play_changed" ? message.kept : 0);
    else return;
    this.show();
  }

  /** Takes up the room's latest play, whose first `kept` moves are as they were. */
  private follow(kept = 0): void {
    const [before, play] = [this.confirmed, this.session.state.play.peek()];
    const added = play?.moves.slice(kept).map(({ action }) => action) ?? [];
    const moves = this.confirmedMoves.slice(0, kept) + added.join("");
    const isSameLevel = before && play && sameLevel(before.level, play.level);
    if (!isSameLevel) this.unanswered = [];
    else if (this.session.online) this.settle(before, play);
    else this.keepUntaken(moves);
    this.base = isSameLevel ? this.baseFor(play, moves, kept) : undefined;
    [this.confirmed, this.confirmedMoves] = [play, moves];
  }

  /** Drops the presses that this news confirms, or all of them if it is someone else's doing. */
  private settle(before: PlayView, { position }: PlayView): void {
    const left = this.unanswered.filter((press) => press.position !== position);
    const isOvertaken = left.length === this.unanswered.length && position !== before.position;
    // The room will refuse them, as they quote an earlier position.
    if (isOvertaken && left.length > 0) this.say(TOO_LATE);
    this.unanswered = isOvertaken ? [] : left;
  }

  /** After a lost connection, the room's moves tell how many of the presses reached it. */
  private keepUntaken(moves: Moves): void {
    const reached = this.foresee(this.unanswered).findLastIndex((at) => at.moves === moves);
    const left = reached < 0 ? [] : this.unanswered.slice(reached);
    this.unanswered = left.map((press) => ({ ...press, position: undefined }));
  }

  /** The room's new position in the tree, if it is next to the former one. */
  private baseFor({ frame }: PlayView, moves: Moves, kept: number): Cursor | undefined {
    const { base, scout } = this;
    if (!base || !scout) return undefined;
    const [had, has] = [base.moves.length, moves.length];
    if (kept === had && has === had + 1)
      return scout.positions.follow(base, moves.at(-1) as Action, frame);
    if (kept === has && has === had - 1) return scout.positions.after(base, "undo");
    return (kept === had && has === had) || moves === base.moves ? base : undefined;
  }

  /** The room's position, and the one after each press for as long as that is known. */
  private foresee(presses: Unanswered[]): Cursor[] {
    const path = this.base ? [this.base] : [];
    for (const { press, isExpected } of presses) {
      const last = path.at(-1);
      const next = last && isExpected && this.scout?.positions.after(last, press);
      if (!next || !this.scout?.positions.frameOf(next.node)) break;
      path.push(next);
    }
    return path;
  }

  private show(): void {
    const { confirmed: play, session } = this;
    if (!this.isPlaying || !session.may("suggest")) this.unanswered = [];
    const steers = play && this.isPlaying && play.sharing !== "vote" && session.may("suggest");
    const scout = steers ? this.scoutFor(play.level) : undefined;
    if (!scout) this.scout?.rest();
    this.base = scout && (this.base ?? scout.positions.enter(this.confirmedMoves, play?.frame));
    // What came before a restart makes no difference to what follows it.
    const restart = this.unanswered.findLastIndex(({ press }) => press === "restart");
    const canSkip = restart > 0 && scout?.positions.start.node.frame;
    const presses = this.unanswered.slice(canSkip ? restart : 0);
    const path = this.foresee(presses);
    const shown = path.at(-1);
    const waiting = presses.slice(Math.max(path.length - 1, 0));
    const frame = shown && scout?.positions.frameOf(shown.node);
    const own = presses.slice(0, presses.length - waiting.length);
    const isAhead = play && frame && path.some((at) => at !== this.base);
    this.shown = shown;
    batch(() => {
      this.view.value = isAhead ? { ...this.viewAfter(play, own, path), frame } : play;
      this.moves.value = shown?.moves ?? this.confirmedMoves;
      this.isSettled.value = waiting.length === 0;
      this.watchForStall();
    });
    const expected = waiting.filter(({ isExpected }) => isExpected).map(({ press }) => press);
    if (shown) scout?.prepare(shown, expected);
  }

  /** The play after this person's presses, which lead along `path`, but for its frame. */
  private viewAfter(play: PlayView, own: Unanswered[], path: Cursor[]): PlayView {
    const you = this.session.state.you.peek();
    const by = this.session.state.peers.peek().find(({ id }) => id === you)?.name ?? "";
    const kept = Math.min(...path.map(({ moves }) => moves.length));
    const added = [...(path.at(-1)?.moves.slice(kept) ?? "")] as Action[];
    const hasMoved = path.some(({ node }, n) => node.depth > (path[n - 1]?.node.depth ?? Infinity));
    return {
      ...play,
      position: positionAhead(own.at(-1)?.number ?? 0),
      moves: play.moves.slice(0, kept).concat(added.map((action) => ({ action, by }))),
      turn: play.turn === you && hasMoved ? (play.players[1] ?? you) : play.turn,
      advice: null,
      taken_over: false,
    };
  }

  private scoutFor(level: Level): Scout {
    if (this.scout && sameLevel(this.scout.level, level)) return this.scout;
    this.scout?.rest();
    this.base = undefined;
    this.scout = new Scout(level, () => this.isPlaying && this.show());
    return this.scout;
  }

  private send({ press, number }: Unanswered): void {
    const position = this.confirmed?.position;
    if (position !== undefined)
      this.session.connection.send({ type: "press", position, press, number });
  }

  private say(remark: string): void {
    clearTimeout(this.remarkTimer);
    this.remark.value = remark;
    this.remarkTimer = setTimeout(() => (this.remark.value = null), REMARK_MS);
  }

  private watchForStall(): void {
    const number = this.unanswered[0]?.number;
    if (number === this.stall?.number) return;
    clearTimeout(this.stall?.timer);
    this.stalled.value = false;
    const stall = () => (this.stalled.value = true);
    this.stall = number ? { number, timer: setTimeout(stall, STALLED_MS) } : undefined;
  }
}
