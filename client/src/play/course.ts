// The way through a list of levels: where to begin, and where a win leads.

import { hasWon, type Listed, progressOf } from "./progress";

export interface CourseLevel extends Listed {
  name: string;
  /** What the level teaches. */
  lesson?: string | null;
}

/** A level's index, or the end of the list. */
export type Place = number | "end";

/** The level played last or, if that is finished, the next one that is not won. */
export function resumedPlace(levels: CourseLevel[]): Place {
  const times = levels.map(({ level }) => progressOf(level)?.at ?? 0);
  const last = times.indexOf(Math.max(...times));
  const latest = levels[last];
  if (latest && progressOf(latest.level)?.position) return last;
  const onward = levels.findIndex((level, index) => index >= last && !hasWon(level));
  return onward < 0 ? "end" : onward;
}

/** The next level. The last level leads to the end, as does the win that completes the list. */
export function placeAfter(levels: CourseLevel[], index: number, isFirstWin: boolean): Place {
  return index + 1 === levels.length || (isFirstWin && levels.every(hasWon)) ? "end" : index + 1;
}
