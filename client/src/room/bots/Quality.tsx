// A bot's few words on how good a puzzle the level is, and its reasons.

import { tourStep } from "../../preferences";
import { Dialog } from "../../ui/dialogs";
import { truncate } from "../../wording";
import type { Uses } from "../room";

export function QualityWords(
  props: Uses<"document" | "sharedPlay" | "bots" | "intended" | "dialog">,
) {
  const { document, sharedPlay, bots, intended, dialog } = props;
  const quality = bots.quality.value;
  // A newcomer is not given marks for a level that they have not touched.
  const hasBegun = document.ownEdits.value > 0 || sharedPlay.win.value || intended.moves.value;
  if (!quality || (tourStep.value !== "done" && !hasBegun)) return null;
  return (
    <button
      type="button"
      class="link quality"
      title="Why?"
      aria-haspopup="dialog"
      onClick={() => (dialog.value = "quality")}
    >
      {quality.words}
    </button>
  );
}

export function QualityDialog({ bots, onClose }: Uses<"bots"> & { onClose: () => void }) {
  const quality = bots.quality.value;
  return (
    <Dialog title={quality?.words ?? "The level has changed"} onClose={onClose}>
      {quality ? (
        <>
          <ul class="stack">
            {quality.explanation.map((sentence) => (
              <li key={sentence}>{sentence}</li>
            ))}
          </ul>
          <p class="quiet">
            This is {truncate(quality.by)}'s estimate, from the shortest solution that it knows.
            Players may find otherwise.
          </p>
        </>
      ) : (
        <p class="quiet">The new version is judged once it has been solved.</p>
      )}
    </Dialog>
  );
}
