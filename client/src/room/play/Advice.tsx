// A bot's help in play: a hint when asked, taking over, and a warning once the position is lost.

import { Bot, Hand } from "lucide-preact";
import type { PlayView } from "../../generated";
import { HintBanner, HintButton } from "../../play/Hint";
import { IconButton } from "../../ui/buttons";
import { count, truncate } from "../../wording";
import type { Uses } from "../room";

export function AdviceButtons(props: Uses<"session" | "sharedPlay"> & { play: PlayView }) {
  const { session, sharedPlay, play } = props;
  const { position, advice, taken_over } = play;
  const hint = () => {
    sharedPlay.hintAt.value = position;
  };
  return (
    <>
      <HintButton ask={hint} disabled={play.frame.outcome === "won"} />
      {taken_over ? (
        <IconButton
          icon={Hand}
          label="Take the play back"
          pressed
          onClick={() => session.send({ type: "take_back" })}
        />
      ) : (
        <IconButton
          icon={Bot}
          label="Let the bot take over from here"
          disabled={advice?.verdict.status !== "solved"}
          onClick={() => session.send({ type: "take_over", position })}
        />
      )}
    </>
  );
}

export function AdviceBanner({ sharedPlay, play }: Uses<"sharedPlay"> & { play: PlayView }) {
  const { advice, position, frame } = play;
  if (frame.outcome !== "playing") return null;
  if (play.taken_over && advice?.verdict.status === "solved") {
    return (
      <div class="banner island" role="status">
        <Bot />
        {truncate(advice.by)} is playing. {count(advice.verdict.solution.length, "move")} to go.
      </div>
    );
  }
  const isUnasked = play.taken_over || advice?.verdict.status === "unsolvable";
  if (!isUnasked && sharedPlay.hintAt.value !== position) return null;
  return <HintBanner advice={advice} moves={play.moves.length} />;
}
