// Says that a solo play's frames did not come, and offers to ask again.

import type { SoloPlay } from "./solo";

export function PlayError({ play }: { play: SoloPlay }) {
  if (!play.error.value) return null;
  return (
    <div class="banner island" role="alert">
      <span>{play.error.value}</span>
      <button type="button" class="button small" onClick={() => play.catchUp()}>
        Try again
      </button>
    </div>
  );
}
