// What a bot has found out about the level, such as a win that nobody meant.

import { SearchCheck, X } from "lucide-preact";
import { IconButton } from "../../ui/buttons";
import { truncate } from "../../wording";
import { WatchButton } from "../play/WatchButton";
import type { Uses } from "../room";

export function Finding({ session, board, bots }: Uses<"session" | "board" | "bots">) {
  const finding = bots.finding.value;
  const spoils = board.solving && board.frame.value?.outcome !== "won";
  if (!finding || spoils || board.outdated.value) return null;
  const { by, text, level, solution } = finding;
  const dismiss = () => {
    session.state.finding.value = null;
  };
  return (
    <section class="finding island" aria-label="Finding" aria-live="polite">
      <SearchCheck />
      <p>
        <strong>{truncate(by)}:</strong> {text}
      </p>
      <IconButton icon={X} label="Dismiss the finding" onClick={dismiss} />
      {solution && <WatchButton board={board} what="this win" level={level} moves={solution} />}
    </section>
  );
}
