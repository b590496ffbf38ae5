// Keeps an owner in their room when their own key is among those replaced.

import type { RoomKeys } from "../generated";
import { own } from "../ownership";
import { forgetVisit } from "../recent";
import { navigate } from "../router";
import type { Room } from "./room";

export async function rekey({ connection }: Room, request: Promise<RoomKeys>): Promise<void> {
  const { keys } = await request;
  if (keys.owner === undefined || keys.owner === connection.key) return;
  forgetVisit(connection.id, connection.key);
  navigate(own(connection.id, keys), "replaceState");
}
