// Makes a room and goes there as its owner.

import { createRoom } from "../api";
import type { NewRoom } from "../generated";
import { navigate } from "../router";
import { roomPath } from "../routes";

export async function openRoom(room: NewRoom): Promise<void> {
  const { id, keys } = await createRoom(room);
  navigate(roomPath(id, keys.owner ?? ""));
}
