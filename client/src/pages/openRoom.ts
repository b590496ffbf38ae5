// Makes a room and goes there as its owner.

import { createRoom } from "../api";
import type { CreatedRoom, NewRoom } from "../generated";
import { navigate } from "../router";
import { roomPath } from "../routes";

export const enter = ({ id, keys }: CreatedRoom) => navigate(roomPath(id, keys.owner ?? ""));

export const openRoom = async (room: NewRoom) => enter(await createRoom(room));
