// The rooms that this browser has been in.

import { signal } from "@preact/signals";
import type { Level, Role } from "./generated";

export interface Visit {
  id: string;
  key: string;
  role: Role;
  title: string;
  level: Level;
  /** In milliseconds since 1970. */
  at: number;
}

/** An item for each link, so that tabs in different rooms never overwrite one another's. */
const PREFIX = "tilejam.visit.";
const itemName = (id: string, key: string) => `${PREFIX}${id}.${key}`;

/** Latest first. Where storage is denied there are none. */
function read(): Visit[] {
  try {
    return Object.keys(localStorage)
      .filter((name) => name.startsWith(PREFIX))
      .map((name): Visit => JSON.parse(localStorage.getItem(name) ?? ""))
      .sort((a, b) => b.at - a.at);
  } catch {
    return [];
  }
}

export const visits = signal(read());
addEventListener("storage", ({ key }) => {
  if (key?.startsWith(PREFIX)) visits.value = read();
});

export const findVisit = (id: string, key: string) =>
  visits.peek().find((visit) => visit.id === id && visit.key === key);

export function noteVisit(visit: Visit): void {
  try {
    localStorage.setItem(itemName(visit.id, visit.key), JSON.stringify(visit));
  } catch {}
  visits.value = read();
}

export function forgetVisit(id: string, key: string): void {
  try {
    localStorage.removeItem(itemName(id, key));
  } catch {}
  visits.value = read();
}
