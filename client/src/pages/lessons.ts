// The starter levels, which teach a game.

import { listLevels } from "../api.generated";
import type { GameId } from "../generated";

export const listLessons = async (game: GameId) =>
  (await listLevels({ game, starters: true })).levels;
