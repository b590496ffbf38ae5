// A proposal on the board, to play and watch alone before it is accepted.

import { Check, Gamepad2 } from "lucide-preact";
import { useCallback } from "preact/hooks";
import type { Layer } from "../../board/painter";
import { Player } from "../../play/Player";
import { Button } from "../../ui/buttons";
import { useKeys } from "../../ui/useKeys";
import { truncate } from "../../wording";
import { AloneBar } from "../play/AloneBar";
import type { Uses } from "../room";
import type { Trial } from "./trial";

type Props = Uses<"game" | "session" | "board" | "camera" | "trials"> & { trial: Trial };

export function TrialPlayer(props: Props) {
  const { game, session, camera, trial } = props;
  // Outlines what is new, until the first move.
  const overlay = useCallback<Layer>(
    (painter) => {
      if ((trial.playback.value?.made ?? trial.play.moves.value) !== "") return;
      const colour = session.colourOf(trial.proposal.peer);
      for (const { at } of trial.changes) painter.outline(at, colour, "dashed");
    },
    [trial],
  );
  return (
    <Player
      game={game}
      camera={camera}
      play={trial.play}
      playback={trial.playback.value}
      overlay={overlay}
      bar={<TrialBar {...props} />}
    />
  );
}

function TrialBar({ session, board, trials, trial }: Props) {
  const { id, author, to, changes } = trial.proposal;
  const open = session.state.proposals.value.find((one) => one.id === id);
  const isStale = trials.isStale(trial);
  const acceptable = open && !isStale && session.may("edit");
  const accept = () => trials.accept(trial);
  useKeys(acceptable ? { "mod+enter": accept } : {});
  const whole = `${truncate(author.name)}'s ${to === undefined ? "proposal" : "suggestion"}`;
  const what = trial.changes.length < changes.length ? `part of ${whole}` : whole;
  const text = !open
    ? "This proposal has closed."
    : isStale
      ? "The level has changed since this began."
      : `Trying ${what}, on your own`;
  return (
    <AloneBar board={board} text={text}>
      {open && isStale && (
        <Button small icon={Gamepad2} onClick={() => trials.begin(open)}>
          Try it again
        </Button>
      )}
      {acceptable && (
        <Button small primary icon={Check} title="Accept (Ctrl+Enter)" onClick={accept}>
          Accept
        </Button>
      )}
    </AloneBar>
  );
}
