// The rooms and packs that this browser has been in.

import { signal } from "@preact/signals";
import type { Level, Role, Welcome } from "./generated";
import { withStorage } from "./storage";

export interface Visit {
  id: string;
  key: string;
  role: Role;
  title: string;
  /** Of a pack, its first. */
  level: Level;
  /** Set for a pack: how many levels it has. */
  levels?: number;
  /** Set for a room that is a level of a pack. */
  pack?: Welcome["pack"];
  /** In milliseconds since 1970. */
  at: number;
}

/** An item for each link, so that tabs in different rooms never overwrite one another's. */
const PREFIX = "tilejam.visit.";
const itemName = (id: string, key: string) => `${PREFIX}${id}.${key}`;

/** Latest first. Where storage is denied there are none. */
function read(): Visit[] {
  const parse = (storage: Storage) =>
    Object.keys(storage)
      .filter((name) => name.startsWith(PREFIX))
      .map((name): Visit => JSON.parse(storage.getItem(name) ?? ""));
  return (withStorage(parse) ?? []).sort((a, b) => b.at - a.at);
}

export const visits = signal(read());
addEventListener("storage", ({ key }) => {
  if (key?.startsWith(PREFIX)) visits.value = read();
});

export const findVisit = (id: string, key: string) =>
  visits.peek().find((visit) => visit.id === id && visit.key === key);

export function saveVisit(visit: Visit): void {
  withStorage((storage) => storage.setItem(itemName(visit.id, visit.key), JSON.stringify(visit)));
  visits.value = read();
}

export function forgetVisit(id: string, key: string): void {
  withStorage((storage) => storage.removeItem(itemName(id, key)));
  visits.value = read();
}
