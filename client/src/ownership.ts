// Keeps owners' keys in this browser and out of the address bar, which people pass on.
//
// An owner's address bar shows the edit key, and this browser maps that back to the owner's key.

import type { Role } from "./generated";
import { roomPath } from "./routes";
import { withStorage } from "./storage";
import { toast } from "./ui/toast";

interface Ownership {
  owner: string;
  /** The edit keys that the address has shown, latest first. Any of them may be bookmarked. */
  shown: string[];
}

const SHOWN_KEPT = 10;
const itemName = (id: string) => `tilejam.owner.${id}`;

/** The fallback for when storage is denied or full, by the id of the room or pack. */
const unstored = new Map<string, Ownership>();

function read(id: string): Ownership | null {
  const parse = (storage: Storage) => JSON.parse(storage.getItem(itemName(id)) ?? "null");
  return unstored.get(id) ?? withStorage(parse) ?? null;
}

/** Keeps the owner's key, and gives the address to show in its place. */
export function own(
  id: string,
  { owner, edit }: Partial<Record<Role, string>>,
  path = roomPath,
): string {
  if (owner === undefined || edit === undefined) return path(id, owner ?? edit ?? "");
  const shown = [...new Set([edit, ...(read(id)?.shown ?? [])])].slice(0, SHOWN_KEPT);
  try {
    localStorage.setItem(itemName(id), JSON.stringify({ owner, shown }));
    unstored.delete(id);
  } catch {
    const text = "This browser cannot remember that this is yours. Save Share's Owner link.";
    if (!unstored.has(id)) toast({ text, sticky: true });
    unstored.set(id, { owner, shown });
  }
  return path(id, edit);
}

/** Forgets a key that no longer opens the room or pack, if it is the owner's. */
export function disown(id: string, key: string): void {
  if (read(id)?.owner !== key) return;
  unstored.delete(id);
  withStorage((storage) => storage.removeItem(itemName(id)));
}

/** The key to join with, for an address that holds `key`. */
export function keyFor(id: string, key: string): string {
  const ownership = read(id);
  return ownership?.shown.includes(key) ? ownership.owner : key;
}

/** An address that joins with `key` from this browser, and is safe to pass on. */
export function addressFor(id: string, key: string, path = roomPath): string {
  const ownership = read(id);
  return path(id, (ownership?.owner === key && ownership.shown[0]) || key);
}
