// Sends the draft as a proposal.

import { useEffect, useState } from "preact/hooks";
import { Button } from "../../ui/buttons";
import { Form, LimitedInput } from "../../ui/fields";
import { count } from "../../wording";
import type { Uses } from "../room";

/** Always there for those who suggest, so that the board does not shift under the first stroke. */
export function DraftBar({ session, document, editing }: Uses<"session" | "document" | "editing">) {
  const changes = editing.draft.changes.value;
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
    <Form
      class="draft island bar"
      onSubmit={() => session.send({ type: "propose", changes, reason: reason.trim() })}
    >
      <LimitedInput
        aria-label="Reason"
        placeholder="Why? (optional)"
        kind="reason"
        value={reason}
        onText={setReason}
      />
      <Button onClick={() => editing.editor.replace(document.level.value)}>Discard</Button>
      <Button type="submit" primary>
        Propose {count(changes.length, "cell")}
      </Button>
    </Form>
  );
}
