// Keeps an owner in their room when their own key is among those replaced.

import type { RoomKeys } from "../generated";
import { forgetVisit } from "../recent";
import { navigate } from "../router";
import { roomPath } from "../routes";
import type { Room } from "./room";

export async function rekey({ connection }: Room, request: Promise<RoomKeys>): Promise<void> {
  const { owner } = (await request).keys;
  if (owner === undefined || owner === connection.key) return;
  forgetVisit(connection.id, connection.key);
  navigate(roomPath(connection.id, owner), "replaceState");
}
