// Makes a room and goes there as its owner.

import { createRoom } from "../api.generated";
import type { CreatedRoom, NewRoom } from "../generated";
import { own } from "../ownership";
import { navigate } from "../router";

export const enter = ({ id, keys }: CreatedRoom) => navigate(own(id, keys));

export const openRoom = async (room: NewRoom) => enter(await createRoom(room));
