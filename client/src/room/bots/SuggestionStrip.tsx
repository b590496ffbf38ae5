// The brush's suggestions for this person, as small pictures.

import { Gamepad2, X } from "lucide-preact";
import { ChangePicture } from "../../board/pictures";
import type { Proposal } from "../../generated";
import { IconButton } from "../../ui/buttons";
import { useKeys } from "../../ui/useKeys";
import type { Uses } from "../room";

type Props = Uses<"document" | "previews" | "trials" | "suggestions">;

export function SuggestionStrip(props: Props) {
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
      <ul class="choices">
        {open.map((proposal, index) => (
          <Choice key={proposal.id} {...props} proposal={proposal} number={index + 1} />
        ))}
      </ul>
    </section>
  );
}

function Choice(props: Props & { proposal: Proposal; number: number }) {
  const { document, previews, trials, suggestions, proposal, number } = props;
  const level = document.level.value;
  const preview = (shown: boolean) => () => {
    previews.hovered.value = shown ? proposal.id : null;
  };
  return (
    <li
      class="hstack"
      onPointerEnter={preview(true)}
      onPointerLeave={preview(false)}
      onFocusIn={preview(true)}
      onFocusOut={preview(false)}
    >
      <button
        type="button"
        class="take hstack"
        aria-keyshortcuts={String(number)}
        onClick={() => suggestions.accept(proposal)}
      >
        <ChangePicture level={level} changes={proposal.changes} />
        <span>{proposal.reason}</span>
        <kbd>{number}</kbd>
      </button>
      <IconButton
        icon={Gamepad2}
        label={`Try suggestion ${number}`}
        onClick={() => trials.begin(proposal)}
      />
    </li>
  );
}
