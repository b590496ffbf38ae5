// The starter levels, which teach a game and are a pack of the archive.

import { getArchivedPack } from "../api.generated";
import type { ArchivedPack, GameId } from "../generated";
import { ApiError } from "../http";

export type Lessons = Pick<ArchivedPack, "id" | "authors" | "levels">;

/** There are none if the operator has removed them. */
export function getLessons(game: GameId): Promise<Lessons> {
  const id = `lessons-${game}`;
  return getArchivedPack({ id }).catch((error: unknown) => {
    if (!(error instanceof ApiError && error.problem?.status === 404)) throw error;
    return { id, authors: [], levels: [] };
  });
}
