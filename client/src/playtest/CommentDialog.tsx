// A tester's comment on the position that they are in.

import { useState } from "preact/hooks";
import { postComment } from "../api.generated";
import type { Moves, PackLevel } from "../generated";
import { myName } from "../preferences";
import { Button } from "../ui/buttons";
import { Dialog } from "../ui/dialogs";
import { Failure } from "../ui/Failure";
import { Form, LimitedInput } from "../ui/fields";
import { toast } from "../ui/toast";
import { useRequest } from "../ui/useRequest";
import { count } from "../wording";

interface Props {
  link: { id: string; key: string };
  level: PackLevel;
  at: Moves;
  onClose: () => void;
}

export function CommentDialog({ link, level: { id, version }, at, onClose }: Props) {
  const [text, setText] = useState("");
  const { busy, error, run } = useRequest();
  const send = (form: HTMLFormElement) =>
    run(async () => {
      await postComment(link, { level: id, version, player: myName.value, moves: at, text });
      toast({ text: "Your comment was sent. Thank you!" });
      form.closest("dialog")?.close();
    });
  return (
    <Dialog title="Comment on this position" onClose={onClose}>
      <Form class="stack" onSubmit={send}>
        <label class="field">
          What do you think here?
          <LimitedInput kind="comment" autocomplete="off" value={text} onText={setText} />
        </label>
        <p class="quiet">
          Only the authors see it, with the board as it is{" "}
          {at ? `after your ${count(at.length, "move")}` : "at the start"}.
        </p>
        <Failure error={error} />
        <div class="row end">
          <Button primary type="submit" disabled={busy || !text.trim()}>
            Send
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
