// The brush's suggestions for this person, as small pictures.

import { X } from "lucide-preact";
import { ChangePicture } from "../../board/pictures";
import type { Proposal } from "../../generated";
import { IconButton } from "../../ui/IconButton";
import { useKeys } from "../../ui/useKeys";
import type { Room } from "../room";

export function SuggestionStrip({ room }: { room: Room }) {
  const { suggestions } = room;
  const open = suggestions.open.value;
  useKeys(Object.fromEntries(open.map((one, index) => [index + 1, () => suggestions.accept(one)])));
  if (open.length === 0) return null;
  return (
    <section class="suggestions island" aria-label="Suggestions">
      <header>
        <h2>Suggestions</h2>
        <IconButton icon={X} label="Dismiss suggestions" onClick={() => suggestions.dismiss()} />
      </header>
      <div class="choices">
        {open.map((proposal, index) => (
          <Choice key={proposal.id} room={room} proposal={proposal} number={index + 1} />
        ))}
      </div>
    </section>
  );
}

function Choice({ room, proposal, number }: { room: Room; proposal: Proposal; number: number }) {
  const level = room.document.level.value;
  const preview = (shown: boolean) => () => {
    room.ghosts.previewed.value = shown ? proposal.id : null;
  };
  return (
    <button
      type="button"
      aria-keyshortcuts={String(number)}
      onPointerEnter={preview(true)}
      onPointerLeave={preview(false)}
      onFocus={preview(true)}
      onBlur={preview(false)}
      onClick={() => room.suggestions.accept(proposal)}
    >
      <ChangePicture game={room.game} level={level} changes={proposal.changes} />
      <span>{proposal.reason}</span>
      <kbd>{number}</kbd>
    </button>
  );
}
