// What the team does to a pack's levels, from a button, a menu or a key.

import { addPackFile, addPackLevels, openPackLevel } from "../api.generated";
import type { Chosen } from "../files/chosen";
import { oneUploadOf } from "../files/uploads";
import type { AddedLevels, NewLevels, PackLevel } from "../generated";
import { own } from "../ownership";
import { navigate, route } from "../router";
import { truncate } from "../wording";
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

async function add(pack: LivePack, request: () => Promise<AddedLevels>): Promise<void> {
  const added = await pack.inTurn(request);
  const { levels } = added;
  const news = levels.length > 1 ? `Added ${levels.length} levels.` : undefined;
  pack.offerUndo(
    levels.map((level) => ({ is: "remove", level })),
    news,
  );
  tellLosses(added);
  await pack.catchUp();
  pack.show(levels[0]);
}

export const addLevels = (pack: LivePack, wanted: NewLevels) =>
  add(pack, () => addPackLevels(pack, wanted));

export const addFiles = (pack: LivePack, chosen: Chosen[]) =>
  add(pack, async () => addPackFile(pack, await oneUploadOf(chosen)));

export function moveLevel(pack: LivePack, level: string, place: number): void {
  const { order } = pack.contents.peek();
  const after = afterFor(order, level, place);
  const now = order.indexOf(level);
  if (now >= 0 && after !== (order[now - 1] ?? "")) pack.edit({ is: "move", level, after });
}

export function removeLevel(pack: LivePack, level: PackLevel): void {
  const { order } = pack.contents.peek();
  const place = order.indexOf(level.id);
  pack.edit({ is: "remove", level: level.id }, `Removed “${truncate(nameOf(level))}”.`);
  pack.show(order[place + 1] ?? order[place - 1]);
}
