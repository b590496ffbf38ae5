// Keeps an owner in their room when a request replaces their own key.

import type { RoomKeys } from "../../generated";
import { own } from "../../ownership";
import { forgetVisit } from "../../recent";
import { navigate } from "../../router";
import type { Connection } from "../connection/connection";

export async function rekey(connection: Connection, request: Promise<RoomKeys>): Promise<void> {
  const { keys } = await request;
  if (keys.owner === undefined || keys.owner === connection.key) return;
  forgetVisit(connection.id, connection.key);
  navigate(own(connection.id, keys), "replaceState");
}
