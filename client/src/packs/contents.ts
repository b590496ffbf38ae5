// A pack's contents as plain data, and what each edit does to them.

import type { PackChanges, PackLevel, Step } from "../generated";

export interface Contents {
  revision: number;
  title: string;
  order: string[];
  /** Also holds levels that were removed, so that an undo can show them at once. */
  levels: ReadonlyMap<string, PackLevel>;
  steps: ReadonlyMap<string, Step>;
}

/** `after` is a level's id, or empty for the start of the pack. */
export type Edit =
  | { is: "title"; title: string }
  | { is: "name"; level: string; name: string }
  | { is: "move" | "restore"; level: string; after: string }
  | { is: "remove"; level: string }
  | { is: "order"; order: string[] };

export const EMPTY: Contents = {
  revision: -1,
  title: "",
  order: [],
  levels: new Map(),
  steps: new Map(),
};

export const stepsById = (order: string[], steps: Step[]) =>
  new Map(steps.map((step, place) => [order[place] ?? "", step]));

export function withChanges(old: Contents, changes: PackChanges): Contents {
  const { revision, title, order } = changes;
  const levels = new Map(old.levels);
  for (const level of changes.levels) levels.set(level.id, level);
  return { revision, title, order, levels, steps: stepsById(order, changes.steps) };
}

/** Leaves the order as it is if `after` is no longer in it. */
export function placed(order: string[], level: string, after: string): string[] {
  const others = order.filter((id) => id !== level);
  const place = others.indexOf(after) + 1;
  return after && place === 0 ? order : others.toSpliced(place, 0, level);
}

/** The `after` that puts a level at a place, which counts from 0. */
export function afterFor(order: string[], level: string, place: number): string {
  const others = order.filter((id) => id !== level);
  return others[Math.min(place, others.length) - 1] ?? "";
}

/** Levels that `wanted` does not name keep their places. */
export function arranged(order: string[], wanted: string[]): string[] {
  const present = new Set(order);
  const named = new Set(wanted.filter((id) => present.has(id)));
  const queue = named.values();
  return order.map((id) => (named.has(id) ? (queue.next().value ?? id) : id));
}

/** Making an edit twice changes nothing more: the server's answer may already include it. */
export function withEdit(old: Contents, edit: Edit): Contents {
  const { order, levels } = old;
  switch (edit.is) {
    case "title":
      return { ...old, title: edit.title };
    case "name": {
      const level = levels.get(edit.level);
      if (!level) return old;
      return { ...old, levels: new Map(levels).set(level.id, { ...level, name: edit.name }) };
    }
    case "move":
    case "restore":
      if (order.includes(edit.level) !== (edit.is === "move")) return old;
      return { ...old, order: placed(order, edit.level, edit.after) };
    case "remove":
      return { ...old, order: order.filter((id) => id !== edit.level) };
    case "order":
      return { ...old, order: arranged(order, edit.order) };
  }
}

/** The edit that takes `edit` back, given the contents before it. */
export function inverse({ title, order, levels }: Contents, edit: Edit): Edit {
  const before = (level: string) => order[order.indexOf(level) - 1] ?? "";
  switch (edit.is) {
    case "title":
      return { ...edit, title };
    case "name":
      return { ...edit, name: levels.get(edit.level)?.name ?? "" };
    case "move":
      return { ...edit, after: before(edit.level) };
    case "remove":
      return { is: "restore", level: edit.level, after: before(edit.level) };
    case "restore":
      return { is: "remove", level: edit.level };
    case "order":
      return { ...edit, order };
  }
}

/** Of the moves that a held key makes, only the last needs sending. */
export const supersedes = (later: Edit | undefined, edit: Edit) =>
  later?.is === "move" && edit.is === "move" && later.level === edit.level;

export const nameOf = ({ name }: Pick<PackLevel, "name">) => name || "Untitled level";
