// Says that the frames of a solution did not come, and offers to ask again.

import { Button } from "../ui/buttons";
import type { Playback } from "./playback";

export function PlayError({ play }: { play: Playback }) {
  if (!play.error.value) return null;
  return (
    <div class="banner island" role="alert">
      <span>{play.error.value}</span>
      <Button small onClick={() => play.fetchFrames()}>
        Try again
      </Button>
    </div>
  );
}
