// Sends the level to the archive, with the team's win or a bot's solution as the proof.

import { CircleCheck } from "lucide-preact";
import { useState } from "preact/hooks";
import { publish } from "../../api";
import { Thumbnail } from "../../board/pictures";
import type { ArchivedLevel, Moves } from "../../generated";
import { levelPath } from "../../routes";
import { Dialog } from "../../ui/Dialog";
import { Failure } from "../../ui/Failure";
import { LimitedInput } from "../../ui/LimitedInput";
import { useRequest } from "../../ui/useRequest";
import { brief, briefByline, count } from "../../wording";
import type { Room } from "../room";

function proofOf(room: Room): { solution: Moves; source: string } | null {
  const win = room.stage.win.value;
  if (win) return { solution: win, source: "your team's win" };
  const current = room.verdict.value;
  if (current?.verdict.status !== "solved") return null;
  return { solution: current.verdict.solution, source: `${brief(current.by)}'s solution` };
}

export function PublishDialog({ room, onClose }: { room: Room; onClose: () => void }) {
  const [name, setName] = useState(room.document.title.value);
  const [published, setPublished] = useState<ArchivedLevel | null>(null);
  const { busy, error, run } = useRequest();
  const level = room.document.level.value;
  const credits = room.control.credits.value;
  const proof = proofOf(room);

  if (published) {
    return (
      <Dialog key="done" title="Published!" onClose={onClose}>
        <Thumbnail game={room.game} level={published.level} />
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
    const entry = await publish(room.connection, { level, solution, name: name.trim() });
    if (!room.document.title.value) room.document.rename(entry.name);
    setPublished(entry);
  };
  const play = () => {
    onClose();
    room.stage.play();
  };
  return (
    <Dialog title="Publish to the archive" onClose={onClose}>
      <Thumbnail game={room.game} level={level} />
      {proof ? (
        <form
          class="stack"
          onSubmit={(event) => {
            event.preventDefault();
            void run(() => submit(proof.solution));
          }}
        >
          <label class="field">
            Level name
            <LimitedInput
              required
              kind="name"
              value={name}
              onInput={(event) => setName(event.currentTarget.value)}
            />
          </label>
          <p class="proof">
            <CircleCheck />
            Goes with {proof.source} in {count(proof.solution.length, "move")}.
          </p>
          {credits.length > 0 && <p class="quiet">Credited to {briefByline(credits)}</p>}
          <Failure error={error} />
          <button type="submit" class="button primary" disabled={busy || !name.trim()}>
            Publish
          </button>
        </form>
      ) : (
        <>
          <p>
            The archive only takes levels that can be won, and nobody has won this version yet. Win
            it yourselves, or change it until a bot finds a solution.
          </p>
          <button type="button" class="button primary" onClick={play}>
            Play it now
          </button>
        </>
      )}
    </Dialog>
  );
}
