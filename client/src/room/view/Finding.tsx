// What a bot has found out about the level, such as a win that nobody meant.

import { SearchCheck, X } from "lucide-preact";
import { IconButton } from "../../ui/IconButton";
import { brief } from "../../wording";
import type { Room } from "../room";
import { WatchButton } from "./WatchButton";

export function Finding({ room }: { room: Room }) {
  const finding = room.finding.value;
  const spoils = room.solving && room.stage.frame.value?.outcome !== "won";
  if (!finding || spoils || room.stage.outdated.value) return null;
  const { by, text, level, solution } = finding;
  const dismiss = () => {
    room.control.finding.value = null;
  };
  return (
    <section class="finding island" aria-label="Finding" aria-live="polite">
      <SearchCheck />
      <p>
        <strong>{brief(by)}:</strong> {text}
      </p>
      <IconButton icon={X} label="Dismiss the finding" onClick={dismiss} />
      {solution && <WatchButton room={room} what="this win" level={level} moves={solution} />}
    </section>
  );
}
