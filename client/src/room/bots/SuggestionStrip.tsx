// The brush's suggestions for this person, as small pictures.

import { X } from "lucide-preact";
import { ChangePicture } from "../../board/pictures";
import type { Proposal } from "../../generated";
import { IconButton } from "../../ui/buttons";
import { useKeys } from "../../ui/useKeys";
import type { Uses } from "../room";

export function SuggestionStrip(props: Uses<"document" | "previews" | "suggestions">) {
  const { suggestions } = props;
  const open = suggestions.open.value;
  useKeys(Object.fromEntries(open.map((one, index) => [index + 1, () => suggestions.accept(one)])));
  if (open.length === 0) return null;
  return (
    <section class="suggestions island" aria-label="Suggestions">
      <header class="hstack spread">
        <h2>Suggestions</h2>
        <IconButton icon={X} label="Dismiss suggestions" onClick={() => suggestions.dismiss()} />
      </header>
      <div class="choices">
        {open.map((proposal, index) => (
          <Choice key={proposal.id} {...props} proposal={proposal} number={index + 1} />
        ))}
      </div>
    </section>
  );
}

function Choice(
  props: Uses<"document" | "previews" | "suggestions"> & {
    proposal: Proposal;
    number: number;
  },
) {
  const { document, previews, suggestions, proposal, number } = props;
  const level = document.level.value;
  const preview = (shown: boolean) => () => {
    previews.hovered.value = shown ? proposal.id : null;
  };
  return (
    <button
      type="button"
      class="hstack"
      aria-keyshortcuts={String(number)}
      onPointerEnter={preview(true)}
      onPointerLeave={preview(false)}
      onFocus={preview(true)}
      onBlur={preview(false)}
      onClick={() => suggestions.accept(proposal)}
    >
      <ChangePicture level={level} changes={proposal.changes} />
      <span>{proposal.reason}</span>
      <kbd>{number}</kbd>
    </button>
  );
}
