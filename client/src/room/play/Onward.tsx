// What follows a win in a room with a playlist: the next level, or the end of the pack.

import { useEffect, useState } from "preact/hooks";
import type { PlaylistView } from "../../generated";
import { ApiError } from "../../http";
import { Button } from "../../ui/buttons";
import { toastError } from "../../ui/toast";
import { useKeys } from "../../ui/useKeys";
import { count, truncate } from "../../wording";
import type { Uses } from "../room";

const COUNTDOWN_SECONDS = 5;
/** Spectators ask up to this much later, so that a crowd asks only if no player has. */
const CROWD_SPREAD_MS = 3000;

type Props = Uses<"session" | "board" | "playlist">;

export function Onward(props: Props) {
  const { session, board, playlist } = props;
  const view = session.state.playlist.value;
  // The board can show a win before the room has confirmed it.
  if (!view || session.state.play.value?.frame.outcome !== "won") return null;
  if (view.edited) {
    if (!session.may("edit") || playlist.isLast.value) return null;
    return (
      <Button small onClick={() => playlist.choose({ step: "skip" })}>
        Next level
      </Button>
    );
  }
  return board.outdated.value ? null : <AfterWin {...props} view={view} />;
}

/** It is shown for as long as the play stands won, so an undo stops its countdown. */
function AfterWin({ session, playlist, view }: Props & { view: PlaylistView }) {
  const { round, pack, won } = view;
  const { online } = session;
  const isPlayer = session.may("suggest");
  const [seconds, setSeconds] = useState(0);
  const goOn = () => playlist.send({ round }).catch(toastError);

  // It runs at the last level too, since the pack may have grown.
  useEffect(() => {
    if (!pack || !online) return;
    setSeconds(COUNTDOWN_SECONDS);
    const ticks = setInterval(() => setSeconds((left) => Math.max(left - 1, 0)), 1000);
    const lateness = isPlayer ? 0 : 1000 + Math.random() * CROWD_SPREAD_MS;
    const ask = () =>
      playlist.send({ round }).catch((error) => {
        // A conflict means that an undo or an edit came first, which is no failure.
        if (!(error instanceof ApiError && error.problem?.status === 409)) toastError(error);
      });
    const timer = setTimeout(ask, COUNTDOWN_SECONDS * 1000 + lateness);
    return () => {
      clearInterval(ticks);
      clearTimeout(timer);
    };
  }, [online]);

  const isLast = playlist.isLast.value;
  useKeys(isPlayer && !isLast ? { enter: goOn } : {});
  if (pack && isLast) {
    return (
      <p class="finale">
        <strong>
          That was the last level of {pack.title ? truncate(pack.title) : "the pack"}.
        </strong>{" "}
        This room has won {Math.min(won, pack.levels)} of {count(pack.levels, "level")}.
      </p>
    );
  }
  // Hidden from screen readers, which would read the whole banner again each second.
  const left = seconds > 0 && (
    <span class="seconds" aria-hidden="true">
      {seconds}
    </span>
  );
  if (!isPlayer) return pack ? <span class="up-next hstack">Next level {left}</span> : null;
  const title = pack ? "Go on now (Enter). Undo to stay." : "A like level from the archive (Enter)";
  return (
    <Button small primary title={title} onClick={goOn}>
      Next level {left}
    </Button>
  );
}
