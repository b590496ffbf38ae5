// Sends the draft as a proposal.

import { useEffect, useState } from "preact/hooks";
import { LimitedInput } from "../../ui/LimitedInput";
import { count } from "../../wording";
import type { Room } from "../room";

/** Always there for those who suggest, so that the board does not shift under the first stroke. */
export function DraftBar({ room }: { room: Room }) {
  const changes = room.draft.changes.value;
  const [reason, setReason] = useState("");
  const blank = changes.length === 0;
  useEffect(() => {
    if (blank) setReason("");
  }, [blank]);
  if (blank) {
    return (
      <div class="draft island bar quiet">Paint your idea, then propose it to the editors.</div>
    );
  }
  return (
    <form
      class="draft island bar"
      onSubmit={(event) => {
        event.preventDefault();
        room.send({ type: "propose", changes, reason: reason.trim() });
      }}
    >
      <LimitedInput
        aria-label="Reason"
        placeholder="Why? (optional)"
        kind="reason"
        value={reason}
        onInput={(event) => setReason(event.currentTarget.value)}
      />
      <button
        type="button"
        class="button"
        onClick={() => room.editor.replace(room.document.level.value)}
      >
        Discard
      </button>
      <button type="submit" class="button primary">
        Propose {count(changes.length, "cell")}
      </button>
    </form>
  );
}
