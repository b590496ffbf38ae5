// What this browser remembers of each level: the best win, and the position that was left.
//
// A level is known by its tiles, so a win counts wherever that level is met, and not for an edit of it.

import { signal } from "@preact/signals";
import type { Level, Moves } from "../generated";
import { lessonsWon } from "../preferences";
import { withStorage } from "../storage";
import { count } from "../wording";

export interface Progress {
  /** The fewest moves of any win. A level that was never won has none. */
  best?: number;
  /** The moves of a play that is not finished. */
  position?: Moves;
  /** When it was last played, in milliseconds since 1970. */
  at: number;
}

export const MAX_LEVELS = 5000;
/** In all positions together. */
export const MAX_MOVES = 200_000;

/** An item for each level, so that tabs on different levels never overwrite one another's. */
const PREFIX = "tilejam.progress.";

const names = new WeakMap<Level, string>();

/** Two 32-bit FNV-style hashes. `crypto.subtle` is asynchronous, and missing without HTTPS. */
function itemName(level: Level): string {
  let name = names.get(level);
  if (!name) {
    const text = [level.game, ...level.rows].join("\n");
    const hash = (prime: number) => {
      let sum = 0x811c9dc5;
      for (let index = 0; index < text.length; index++) {
        sum = Math.imul(sum ^ text.charCodeAt(index), prime);
        sum ^= sum >>> 15;
      }
      return (sum >>> 0).toString(36);
    };
    name = `${PREFIX}${hash(0x01000193)}.${hash(0x5bd1e995)}`;
    names.set(level, name);
  }
  return name;
}

/** A copy of the stored items. Where storage is denied or full, it lasts as long as the page. */
const items = new Map<string, Progress>();
/** Raised with each change to `items`, which redraws whatever has read them. */
const revision = signal(0);

function load(name: string): void {
  const stored = withStorage((storage) => JSON.parse(storage.getItem(name) ?? ""));
  if (typeof stored?.at !== "number") {
    items.delete(name);
    return;
  }
  const best = Number.isInteger(stored.best) ? stored.best : undefined;
  const position = /^[udlrs]+$/.exec(stored.position)?.[0];
  items.set(name, { best, position, at: stored.at });
}

for (const name of withStorage(Object.keys) ?? []) if (name.startsWith(PREFIX)) load(name);
addEventListener("storage", ({ key }) => {
  if (!key?.startsWith(PREFIX)) return;
  load(key);
  revision.value += 1;
});

/** Says whether storage took it. */
function store(name: string, progress: Progress): boolean {
  items.set(name, progress);
  const write = (storage: Storage) => {
    storage.setItem(name, JSON.stringify(progress));
    return true;
  };
  return withStorage(write) ?? false;
}

/** Drops the oldest positions beyond `moves`, and the oldest levels beyond the limit, wins last. */
function prune(moves: number): void {
  const latestFirst = [...items].sort(([, a], [, b]) => b.at - a.at);
  let kept = 0;
  for (const [name, { position, ...rest }] of latestFirst) {
    kept += position?.length ?? 0;
    if (position && kept > moves) store(name, rest);
  }
  const isWin = ([, { best }]: [string, Progress]) => Number(best !== undefined);
  const others = latestFirst.slice(1).sort((a, b) => isWin(b) - isWin(a));
  for (const [name] of others.slice(MAX_LEVELS - 1)) {
    items.delete(name);
    withStorage((storage) => storage.removeItem(name));
  }
}

let lastWrite = 0;

function update(level: Level, change: (old: Progress | undefined) => Partial<Progress>): void {
  const name = itemName(level);
  const old = items.get(name);
  // Pruning reads every item, so it is not done for each move of one play.
  const isSamePlay = old?.at === lastWrite;
  lastWrite = Math.max(Date.now(), lastWrite + 1);
  const progress = { ...old, ...change(old), at: lastWrite };
  const stored = store(name, progress);
  if (!isSamePlay) prune(MAX_MOVES);
  if (!stored && progress.best !== old?.best) {
    // A win is worth more than the positions that fill the storage.
    prune(0);
    store(name, progress);
  }
  revision.value = revision.peek() + 1;
}

export function progressOf(level: Level): Progress | undefined {
  void revision.value;
  return items.get(itemName(level));
}

/** `moves` is how many the win took, alone or in a group. */
export const recordWin = (level: Level, moves: number) =>
  update(level, (old) => ({ best: Math.min(moves, old?.best ?? moves), position: undefined }));

export const recordPosition = (level: Level, moves: Moves) =>
  update(level, () => ({ position: moves || undefined }));

/** A level, with its id if it is in the archive. */
export interface Listed {
  level: Level;
  id?: string;
}

export const hasWon = ({ level, id }: Listed) =>
  progressOf(level)?.best !== undefined || (!!id && lessonsWon.value.split(" ").includes(id));

/** A word or two for the corner of a level's card. */
export function wonMark(listed: Listed): string | undefined {
  const best = progressOf(listed.level)?.best;
  if (best !== undefined) return `✓ ${count(best, "move")}`;
  return hasWon(listed) ? "✓ Won" : undefined;
}
