// Over a solution that is being watched: what goes wrong at this move, or a button to mark it.

import { TriangleAlert } from "lucide-preact";
import type { Playback } from "../../play/playback";
import { Button } from "../../ui/buttons";
import type { Uses } from "../room";
import { MarkButton } from "./MarkButton";

export function SolutionBanner(
  props: Uses<"session" | "board" | "intended"> & { playback: Playback },
) {
  const { session, board, intended, playback } = props;
  if (board.outdated.value) return null;
  if (playback.moves !== intended.moves.value) {
    if (!intended.mayMark(playback.moves)) return null;
    return (
      <div class="island bar">
        <MarkButton intended={intended} win={playback.moves} />
      </div>
    );
  }
  const fault = intended.fault.value;
  if (fault?.at !== playback.step.value) return null;
  return (
    <div class="banner island warning" role="status">
      <TriangleAlert />
      <span>
        <strong>Move {fault.at} goes wrong.</strong> {fault.text}.
      </span>
      {session.may("edit") && (
        <Button
          small
          title="Play on from just before this move"
          onClick={() => board.mend(playback.moves.slice(0, fault.at - 1))}
        >
          Play on
        </Button>
      )}
    </div>
  );
}
