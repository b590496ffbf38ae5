// The starter levels, which teach a game, and which of them this browser's user has won.

import { listLevels } from "../api.generated";
import type { ArchivedLevel, GameId } from "../generated";
import { lessonsWon } from "../preferences";

export const listLessons = async (game: GameId) =>
  (await listLevels({ game, starters: true })).levels;

export const hasWon = ({ id }: ArchivedLevel) => lessonsWon.value.split(" ").includes(id);
