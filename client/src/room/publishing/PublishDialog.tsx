// Sends the level to the archive, with the team's win, the intended solution or a bot's as the proof.

import { CircleCheck } from "lucide-preact";
import { useState } from "preact/hooks";
import { publish } from "../../api.generated";
import { Thumbnail } from "../../board/pictures";
import type { ArchivedLevel, LevelVerdict, Moves } from "../../generated";
import { levelPath } from "../../routes";
import { Button } from "../../ui/buttons";
import { Dialog } from "../../ui/dialogs";
import { Failure } from "../../ui/Failure";
import { Form, LimitedInput } from "../../ui/fields";
import { useRequest } from "../../ui/useRequest";
import { count, shortByline, truncate } from "../../wording";
import type { Uses } from "../room";

function proofOf(
  win: Moves | null,
  intended: Moves | null,
  current: LevelVerdict | null,
): { solution: Moves; source: string } | null {
  if (win) return { solution: win, source: "your team's win" };
  if (intended) return { solution: intended, source: "the intended solution" };
  if (current?.verdict.status !== "solved") return null;
  return { solution: current.verdict.solution, source: `${truncate(current.by)}'s solution` };
}

export function PublishDialog(
  props: Uses<"session" | "document" | "board" | "sharedPlay" | "bots" | "intended"> & {
    onClose: () => void;
  },
) {
  const { session, document, board, sharedPlay, bots, intended, onClose } = props;
  const [name, setName] = useState(document.title.value);
  const [published, setPublished] = useState<ArchivedLevel | null>(null);
  const { busy, error, run } = useRequest();
  const level = document.level.value;
  const credits = session.state.credits.value;
  const proof = proofOf(sharedPlay.win.value, intended.win.value, bots.verdict.value);

  if (published) {
    return (
      <Dialog key="done" title="Published!" onClose={onClose}>
        <Thumbnail level={published.level} />
        <p>
          <strong>{published.name}</strong> is in the archive for anyone to play. This room stays
          open, and changes here will not touch it.
        </p>
        <a class="button primary" href={levelPath(published.id)}>
          See it in the archive
        </a>
      </Dialog>
    );
  }

  const submit = async (solution: Moves) => {
    const entry = await publish(session.connection, { level, solution, name: name.trim() });
    if (!document.title.value) document.rename(entry.name);
    setPublished(entry);
  };
  const play = () => {
    onClose();
    board.play();
  };
  return (
    <Dialog title="Publish to the archive" onClose={onClose}>
      <Thumbnail level={level} />
      {proof ? (
        <Form class="stack" onSubmit={() => run(() => submit(proof.solution))}>
          <label class="field">
            Level name
            <LimitedInput required kind="name" value={name} onText={setName} />
          </label>
          <p class="proof hstack">
            <CircleCheck />
            Goes with {proof.source} in {count(proof.solution.length, "move")}.
          </p>
          {credits.length > 0 && <p class="quiet">Credited to {shortByline(credits)}</p>}
          <Failure error={error} />
          <Button type="submit" primary disabled={busy || !name.trim()}>
            Publish
          </Button>
        </Form>
      ) : (
        <>
          <p>
            The archive only takes levels that can be won, and nobody has won this version yet. Win
            it yourselves, or change it until a bot finds a solution.
          </p>
          <Button primary onClick={play}>
            Play it now
          </Button>
        </>
      )}
    </Dialog>
  );
}
