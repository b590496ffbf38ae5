// Asks the server for positions before the player reaches them, and tries again when that fails.

import { signal } from "@preact/signals";
import { gameOf } from "../games";
import type {
  Destination,
  Level,
  LookaheadRequest,
  Moves,
  PositionsAhead,
  Press,
} from "../generated";
import { ApiError, json } from "../http";
import { type Cursor, isAction, isKnownAround, MAX_MOVES, type Node, Positions } from "./positions";

/** An answer covers every way of making this many moves. */
const DEPTH = 3;
/** One more move is kept in hand for each such part of a round trip: keys can be this close. */
const KEY_GAP_MS = 40;
/** A browser opens six connections to a server. The last of these are for what is urgent. */
const MAX_REQUESTS = 5;
const MAX_UNHURRIED_REQUESTS = 4;
/** About as many moves as fit in one answer. */
const HISTORY_SPAN = 250;
const SLOW_MS = 2500;
const GIVE_UP_MS = 15_000;
const FIRST_RETRY_MS = 125;
const LAST_RETRY_MS = 2000;

export const OFFLINE = "Offline, reconnecting…";

export class Scout {
  readonly positions = new Positions();
  /** Why answers are not coming, while they are not. */
  readonly trouble = signal<string | null>(null);
  /** Where the player is, and the presses that wait for an answer there. */
  private focus: { at: Cursor; waiting: Press[] } | undefined;
  /** The requests in flight: each looks around the end of a line of actions from a position. */
  private readonly requests = new Set<{ node: Node; line: Moves }>();
  private isFetchingHistory = false;
  /** The latest press, and how long after the same press it came. */
  private lastPress: { press: Press; at: number; gap: number } | undefined;
  /** It rises at once and falls slowly, since a late answer costs more than a spare one. */
  private roundTrip = 0;
  private retryDelay = FIRST_RETRY_MS;
  private retryTimer: ReturnType<typeof setTimeout> | undefined;

  /** `onLearned` is called when more positions are known. */
  constructor(
    readonly level: Level,
    private readonly onLearned: () => void,
  ) {}

  /** Makes ready for whatever may be pressed at a position, after the presses that wait there. */
  prepare(at: Cursor, waiting: Press[] = []): void {
    this.focus = { at, waiting };
    this.positions.prune(at.node);
    this.plan();
  }

  /** Asks for nothing more until `prepare` is called. */
  rest(): void {
    this.focus = undefined;
  }

  /** Tells it of a press, by which it knows a held key. */
  notice(press: Press): void {
    const [at, last] = [performance.now(), this.lastPress];
    this.lastPress = { press, at, gap: last?.press === press ? at - last.at : Infinity };
  }

  /** The moves that a click or a drag stands for. The positions along them become known. */
  async route({ node, moves }: Cursor, go: Destination): Promise<Moves | null> {
    try {
      const { route, turns } = await this.ask({ moves, go });
      this.positions.learn(node, turns);
      return route ?? null;
    } catch (error) {
      this.fail(error);
      throw error;
    }
  }

  /** Sends the requests that are needed now, the most urgent first. */
  private readonly plan = (): void => {
    if (!this.focus || this.retryTimer) return;
    if (document.hidden) {
      document.addEventListener("visibilitychange", this.plan, { once: true });
      return;
    }
    const { at, waiting } = this.focus;
    const end = waiting.findIndex((press) => !isAction(press));
    const actions = waiting.slice(0, end < 0 ? undefined : end);
    const line = actions.join("").slice(0, MAX_MOVES - at.moves.length);
    const depth = Math.min(1 + Math.floor(this.roundTrip / KEY_GAP_MS), DEPTH);
    const isInTrouble = this.trouble.peek() !== null;
    const unhurried = isInTrouble ? 0 : MAX_UNHURRIED_REQUESTS;

    if (line) this.explore(at, line, MAX_REQUESTS);
    else {
      this.cover(at, 1, MAX_REQUESTS);
      this.cover(this.afterHeldKey(at), 1, MAX_REQUESTS);
      this.cover(at, depth, unhurried);
    }
    const orphan = this.positions.endOfHistory(at);
    if (orphan && !this.isFetchingHistory) void this.fetchHistory(orphan);
    const back = this.positions.after(at, "undo");
    if (back) this.cover(back, Math.max(depth - 1, 1), unhurried);
    this.cover(this.positions.start, Math.max(depth - 1, 1), unhurried);
    // Even if nothing is needed, only an answer can tell that the trouble is over.
    if (isInTrouble) this.explore(at, "", 1);
  };

  /** Where a held key will have taken the player by the time that an answer can come. */
  private afterHeldKey(from: Cursor): Cursor {
    if (!this.lastPress) return from;
    const { press, at, gap } = this.lastPress;
    if (performance.now() - at > 2 * gap) return from;
    let cursor = from;
    for (let left = Math.floor(this.roundTrip / Math.max(gap, KEY_GAP_MS / 2)); left > 0; left--)
      cursor = this.positions.after(cursor, press) ?? cursor;
    return cursor;
  }

  /** Sees to it that any `depth` moves from a position are known, or have been asked for. */
  private cover(at: Cursor, depth: number, maxRequests: number): void {
    const { node } = at;
    if (node.explored || isKnownAround(node, gameOf(this.level.game).actions, depth)) return;
    const covering = [node, node.parent, node.parent?.parent].slice(0, DEPTH - depth + 1);
    const isAsked = [...this.requests].some((one) => !one.line && covering.includes(one.node));
    if (!isAsked) this.explore(at, "", maxRequests);
  }

  private explore({ node, moves }: Cursor, line: Moves, maxRequests: number): void {
    const isAsked = [...this.requests].some((one) => one.node === node && one.line === line);
    if (isAsked || this.requests.size >= maxRequests) return;
    const request = { node, line };
    this.requests.add(request);
    const with_frame = !node.frame && !node.parent;
    void this.ask({ moves: moves + line, from: moves.length, with_frame })
      .finally(() => this.requests.delete(request))
      .then(
        ({ frame, turns }) => {
          node.frame ??= frame;
          node.explored ||= !line;
          this.positions.learn(node, turns);
          this.goOn();
        },
        (error) => this.fail(error),
      );
  }

  /** Fetches the positions before the earliest that is known. */
  private async fetchHistory(orphan: Cursor): Promise<void> {
    const { positions } = this;
    const { moves } = orphan;
    this.isFetchingHistory = true;
    try {
      let { node } = positions.enter(moves.slice(0, -HISTORY_SPAN));
      while (node.depth < moves.length) {
        const with_frame = !node.frame && !node.parent;
        const { frame, turns } = await this.ask({ moves, from: node.depth, with_frame });
        // Only moves that go on after a win have no turns, and the play will not resume those.
        if (turns.length === 0) return;
        node.frame ??= frame;
        node = positions.learnLine(node, turns.slice(0, moves.length - node.depth));
      }
      positions.adopt(orphan, node);
    } catch (error) {
      this.fail(error);
    } finally {
      this.isFetchingHistory = false;
    }
    this.goOn();
  }

  private async ask(question: Omit<LookaheadRequest, "level">): Promise<PositionsAhead> {
    const began = performance.now();
    const slow = setTimeout(() => {
      this.trouble.value ??= "Waiting for the server…";
    }, SLOW_MS);
    const body: LookaheadRequest = { level: this.level, ...question };
    const signal = AbortSignal.timeout(GIVE_UP_MS);
    try {
      const answer = await json<PositionsAhead>("POST", "/lookahead", {}, body, { signal });
      const took = Math.min(performance.now() - began, SLOW_MS);
      this.roundTrip = Math.max(took, (this.roundTrip + took) / 2);
      this.retryDelay = FIRST_RETRY_MS;
      this.trouble.value = null;
      return answer;
    } finally {
      clearTimeout(slow);
    }
  }

  private goOn(): void {
    if (!this.focus) return;
    this.onLearned();
    this.plan();
  }

  private fail(error: unknown): void {
    this.trouble.value = (error instanceof ApiError && error.problem?.detail) || OFFLINE;
    if (this.retryTimer) return;
    this.retryTimer = setTimeout(() => {
      this.retryTimer = undefined;
      this.plan();
    }, this.retryDelay);
    this.retryDelay = Math.min(2 * this.retryDelay, LAST_RETRY_MS);
  }
}
