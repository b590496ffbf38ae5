// The figures of some attempts, as they are named and written.

import type { LevelSummary, VersionSummary } from "../generated";
import { list, truncate } from "../wording";

const NONE = "–";

/** Such as `0:07`, `12:40` or `1:02:03`. */
export function duration(millis: number | null): string {
  if (millis === null) return NONE;
  const seconds = Math.round(millis / 1000);
  const two = (part: number) => String(Math.floor(part) % 60).padStart(2, "0");
  return seconds < 3600
    ? `${Math.floor(seconds / 60)}:${two(seconds)}`
    : `${Math.floor(seconds / 3600)}:${two(seconds / 60)}:${two(seconds)}`;
}

interface Figure {
  name: string;
  meaning: string;
  of: (tally: LevelSummary | VersionSummary) => string | number;
}

export const FIGURES: Figure[] = [
  { name: "Attempts", meaning: "Won, given up or going on", of: (tally) => tally.attempts },
  { name: "Wins", meaning: "Attempts that won", of: (tally) => tally.wins },
  { name: "Gave up", meaning: "Attempts left without a win", of: (tally) => tally.gave_up },
  { name: "Time", meaning: "The median attempt", of: (tally) => duration(tally.millis) },
  { name: "Moves", meaning: "The median win", of: (tally) => tally.moves ?? NONE },
  { name: "Undos", meaning: "In all attempts", of: (tally) => tally.undos },
  { name: "Restarts", meaning: "In all attempts", of: (tally) => tally.restarts },
];

const NAMES_SHOWN = 2;

export function PlayingNow({ names }: { names: string[] }) {
  if (names.length === 0) return null;
  const shown = names.slice(0, NAMES_SHOWN).map(truncate);
  if (names.length > NAMES_SHOWN) shown.push("others");
  return (
    <span class="label playing" title={list(names)}>
      {list(shown)} playing now
    </span>
  );
}
