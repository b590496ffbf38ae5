// What each of the archive's tabs is given.

import type { GameInfo } from "../generated";

export interface TabProps {
  game: GameInfo;
  query: URLSearchParams;
}
