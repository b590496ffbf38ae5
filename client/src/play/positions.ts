// The positions of one level that the server has told of: a tree of differences, of bounded size.

import type { Action, Difference, Frame, Moves, Press, Turn } from "../generated";

/** The server's limit on a play. */
export const MAX_MOVES = 100_000;

/** How far back a history goes. A weight is about one piece's worth of memory. */
interface Extent {
  moves: number;
  weight: number;
}

/** So much is fetched before any undo asks for it. */
const HISTORY_READY: Extent = { moves: 1000, weight: 20_000 };
const HISTORY_KEPT: Extent = { moves: 10_000, weight: 200_000 };
/** The tree is pruned whenever it has gained this much. */
const PRUNE_WEIGHT = 20_000;
/** What pruning leaves: positions after the present one, and after the start and each recent one. */
const KEPT_AHEAD = 2000;
const KEPT_BESIDE = 250;
const RECENT_MOVES = 8;
/** Pruning leaves a frame this often, so that no undo has to apply more differences. */
const FRAME_EVERY = 32;

/** One position. It has a frame, or a parent and a change, once the server has told of it. */
export interface Node {
  /** How many moves lead to it. */
  readonly depth: number;
  parent?: Node;
  change?: Difference;
  frame?: Frame;
  /** What each action leads to, as far as that is known. It is null for one that is no move. */
  readonly next: Partial<Record<Action, Node | null>>;
  /** Whether it has all that the server gives when asked from here. */
  explored?: boolean;
}

/** A position with its moves. A node has none, since they would take quadratic memory. */
export interface Cursor {
  readonly node: Node;
  readonly moves: Moves;
}

export const isAction = (press: Press): press is Action => press !== "undo" && press !== "restart";

export const isWon = ({ change, frame }: Node) => (frame ?? change)?.outcome === "won";

export class Positions {
  readonly start: Cursor = { node: { depth: 0, next: {} }, moves: "" };
  private gained = 0;

  /** The position after `moves`, without its history. */
  enter(moves: Moves, frame?: Frame): Cursor {
    const cursor = moves ? { node: { depth: moves.length, next: {} }, moves } : this.start;
    cursor.node.frame ??= frame;
    return cursor;
  }

  /** Where a press leads, if that is known. It gives `from` itself if the press changes nothing. */
  after(from: Cursor, press: Press): Cursor | undefined {
    const { node, moves } = from;
    if (press === "restart") return moves ? this.start : from;
    if (press === "undo")
      return moves ? node.parent && { node: node.parent, moves: moves.slice(0, -1) } : from;
    const next = node.next[press];
    if (next === null || isWon(node)) return from;
    return next && node.depth < MAX_MOVES ? { node: next, moves: moves + press } : undefined;
  }

  /** Where a move leads that the room has made, and has sent the frame of. */
  follow(from: Cursor, action: Action, frame: Frame): Cursor {
    const node = from.node.next[action] ?? this.link(from.node, action, undefined, frame);
    return { node, moves: from.moves + action };
  }

  frameOf(node: Node): Frame | undefined {
    const unframed: Node[] = [];
    let known: Node | undefined = node;
    for (; known && !known.frame; known = known.parent) unframed.push(known);
    let frame = known?.frame;
    if (!frame) return undefined;
    for (const step of unframed.reverse()) {
      frame = step.frame = applied(frame, step.change ?? {});
      // It shares its pieces with the frame before.
      this.gained += frame.pieces.length / 16;
    }
    return frame;
  }

  /** Takes in the turns of an answer whose first position is `first`. */
  learn(first: Node, turns: Turn[]): void {
    const nodes = [first];
    for (const { after, action, change } of turns) {
      const from = nodes[after] ?? first;
      if (!change) from.next[action] = null;
      nodes.push(change ? this.link(from, action, change) : from);
    }
  }

  /** Takes in turns that were played one after another, and gives the position after the last. */
  learnLine(first: Node, turns: Turn[]): Node {
    return turns.reduce((from, { action, change }) => this.link(from, action, change ?? {}), first);
  }

  /** Gives `orphan` the history of `twin`, which is another node for the same position. */
  adopt(orphan: Cursor, { parent, change }: Node): void {
    Object.assign(orphan.node, { parent, change });
    if (parent) parent.next[orphan.moves.at(-1) as Action] = orphan.node;
  }

  /** The earliest known position before this one, if undo could soon need more. */
  endOfHistory({ node, moves }: Cursor): Cursor | undefined {
    const { path, isFull } = history(node, HISTORY_READY);
    const last = path.at(-1) ?? node;
    return isFull || last.depth === 0
      ? undefined
      : { node: last, moves: moves.slice(0, last.depth) };
  }

  /** Forgets what is far from the present position, if enough has been learned since last time. */
  prune(present: Node): void {
    if (this.gained < PRUNE_WEIGHT) return;
    const { path } = history(present, HISTORY_KEPT);
    const oldest = path.at(-1) ?? present;
    if (this.frameOf(oldest)) oldest.parent = undefined;
    const kept = new Set([
      ...path,
      ...nearest(present, KEPT_AHEAD),
      ...[this.start.node, ...path.slice(1, RECENT_MOVES)].flatMap((node) =>
        nearest(node, KEPT_BESIDE),
      ),
    ]);
    for (const node of kept) {
      const isDerived = node.parent && node.change && node.depth % FRAME_EVERY !== 0;
      if (isDerived && node !== present) node.frame = undefined;
      // Any of its descendants may be among those that go.
      node.explored = false;
      for (const [action, next] of Object.entries(node.next))
        if (next && !kept.has(next)) node.next[action as Action] = undefined;
    }
    this.gained = 0;
  }

  private link(parent: Node, action: Action, change?: Difference, frame?: Frame): Node {
    const known = parent.next[action];
    const node = known ?? { depth: parent.depth + 1, frame, next: {} };
    parent.next[action] = node;
    node.parent = parent;
    node.change ??= change;
    if (!known) this.gained += weightOf(node);
    return node;
  }
}

/** Whether every way of making `depth` moves from a position is known. */
export function isKnownAround(node: Node, actions: Action[], depth: number): boolean {
  if (depth <= 0 || isWon(node) || node.depth >= MAX_MOVES) return true;
  return actions.every((action) => {
    const next = node.next[action];
    return next === null || (next !== undefined && isKnownAround(next, actions, depth - 1));
  });
}

/** A position and those before it, latest first. It is full if the extent is what ended it. */
function history(from: Node, extent: Extent): { path: Node[]; isFull: boolean } {
  const path: Node[] = [];
  let weight = 0;
  for (let node: Node | undefined = from; node; node = node.parent) {
    path.push(node);
    if (node !== from) weight += weightOf(node);
    if (path.length > extent.moves || weight > extent.weight) return { path, isFull: true };
  }
  return { path, isFull: false };
}

/** A position and those after it, nearest first. */
function nearest(from: Node, count: number): Node[] {
  const found = [from];
  for (const node of found) {
    if (found.length >= count) break;
    for (const next of Object.values(node.next)) if (next) found.push(next);
  }
  return found;
}

function weightOf({ change, frame }: Node): number {
  const { pieces = [], rules = [], order = [] }: Difference = change ?? frame ?? {};
  return 2 + pieces.length + 4 * rules.length + order.length / 16;
}

function applied(frame: Frame, { pieces = [], gone = [], order, ...rest }: Difference): Frame {
  const byId = new Map(frame.pieces.map((piece) => [piece.id, piece]));
  for (const id of gone) byId.delete(id);
  for (const piece of pieces) byId.set(piece.id, piece);
  return {
    ...frame,
    ...rest,
    pieces: order?.flatMap((id) => byId.get(id) ?? []) ?? [...byId.values()],
  };
}
