// A solo play that begins where this browser left the level, and keeps its progress.

import { untracked } from "@preact/signals";
import { useLayoutEffect, useMemo } from "preact/hooks";
import type { Level } from "../generated";
import { observe } from "./observed";
import { progressOf, recordPosition, recordWin } from "./progress";
import { SoloPlay } from "./solo";

export function useResumed(level: Level): SoloPlay {
  const play = useMemo(
    () => untracked(() => new SoloPlay(level, progressOf(level)?.position)),
    [level],
  );
  useLayoutEffect(
    () =>
      observe(play, ({ moves, won }) =>
        won ? recordWin(level, moves.length) : recordPosition(level, moves),
      ),
    [play],
  );
  return play;
}
