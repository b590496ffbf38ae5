// What the team does to a pack's levels, from a button, a menu or a key.

import { addPackFile, addPackLevels, openPackLevel } from "../api.generated";
import type { Chosen } from "../files/chosen";
import { oneUploadOf } from "../files/uploads";
import type { NewLevels, PackLevel } from "../generated";
import { own } from "../ownership";
import { navigate, route } from "../router";
import { toast } from "../ui/toast";
import { count, truncate } from "../wording";
import { afterFor, nameOf } from "./contents";
import type { LivePack } from "./live";
import { tellLosses } from "./starting";

/** Goes to a level's room, which the server makes the first time. */
export async function openLevel(pack: LivePack, level: string): Promise<void> {
  const from = route.peek();
  const room = await pack.inTurn(() => openPackLevel({ id: pack.id, key: pack.key, level }));
  if (route.peek() !== from) return;
  navigate(own(room.id, pack.keys.peek()));
}

export async function addLevels(pack: LivePack, wanted: NewLevels): Promise<void> {
  const { levels } = await pack.inTurn(() => addPackLevels(pack, wanted));
  await pack.catchUp();
  pack.show(levels[0]);
}

export async function addFiles(pack: LivePack, chosen: Chosen[]): Promise<void> {
  const added = await addPackFile(pack, await oneUploadOf(chosen));
  await pack.catchUp();
  pack.show(added.levels[0]);
  toast({ text: `Added ${count(added.levels.length, "level")}.` });
  tellLosses(added);
}

export function moveLevel(pack: LivePack, level: string, place: number): void {
  const { order } = pack.contents.peek();
  const after = afterFor(order, level, place);
  const now = order.indexOf(level);
  if (now >= 0 && after !== (order[now - 1] ?? "")) pack.edit({ is: "move", level, after });
}

export function removeLevel(pack: LivePack, level: PackLevel): void {
  const { order } = pack.contents.peek();
  const place = order.indexOf(level.id);
  const run = pack.edit({ is: "remove", level: level.id });
  pack.show(order[place + 1] ?? order[place - 1]);
  toast({ text: `Removed “${truncate(nameOf(level))}”.`, action: { label: "Undo", run } });
}
