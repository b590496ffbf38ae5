// A solo play that begins where this browser left the level, and keeps its progress.

import { untracked } from "@preact/signals";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import type { Level } from "../generated";
import { observe } from "./observed";
import { progressOf, recordPosition, recordWin } from "./progress";
import { SoloPlay } from "./solo";

const resume = (level: Level) => untracked(() => new SoloPlay(level, progressOf(level)?.position));

/** The play that was begun before its level was opened. */
let upcoming: SoloPlay | undefined;

/** Begins the play of the level that is likely to be opened next, so that its first key is instant. */
export function useUpcoming(level: Level | undefined): void {
  useEffect(() => {
    if (!level) return;
    const play = resume(level);
    upcoming = play;
    return () => {
      // Whatever takes it over may be rendered just after this.
      queueMicrotask(() => {
        if (upcoming !== play) return;
        play.rest();
        upcoming = undefined;
      });
    };
  }, [level]);
}

export function useResumed(level: Level): SoloPlay {
  const play = useMemo(() => {
    if (upcoming?.level !== level) return resume(level);
    const taken = upcoming;
    upcoming = undefined;
    return taken;
  }, [level]);
  useLayoutEffect(
    () =>
      observe(play, ({ moves, won }) =>
        won ? recordWin(level, moves.length) : recordPosition(level, moves),
      ),
    [play],
  );
  return play;
}
