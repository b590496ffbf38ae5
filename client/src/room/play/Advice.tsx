// A bot's help in play: a hint when asked, taking over, and a warning once the position is lost.

import { Bot, Hand, Lightbulb, TriangleAlert } from "lucide-preact";
import type { Action, PlayView } from "../../generated";
import { ACTIONS } from "../../play/Pad";
import { IconButton } from "../../ui/buttons";
import { useKeys } from "../../ui/useKeys";
import { count, truncate } from "../../wording";
import type { Uses } from "../room";

export function AdviceButtons(props: Uses<"session" | "sharedPlay"> & { play: PlayView }) {
  const { session, sharedPlay, play } = props;
  const { position, advice, taken_over } = play;
  const hint = () => {
    sharedPlay.hintAt.value = position;
  };
  useKeys({ h: hint });
  return (
    <>
      <IconButton
        icon={Lightbulb}
        label="Hint"
        shortcut="H"
        disabled={play.frame.outcome === "won"}
        onClick={hint}
      />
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
  if (advice?.verdict.status === "unsolvable") {
    return (
      <div class="banner island warning" role="status">
        <TriangleAlert />
        <span>
          <strong>This position cannot be won.</strong> {advice.verdict.reason}
          {play.moves.length > 0 && " Undo or restart."}
        </span>
      </div>
    );
  }
  if (!play.taken_over && sharedPlay.hintAt.value !== position) return null;
  return (
    <div class="banner island" role="status">
      {play.taken_over ? <Bot /> : <Lightbulb />}
      {hintText(play)}
    </div>
  );
}

function hintText({ advice, taken_over }: PlayView): string {
  if (!advice) return "Thinking…";
  const by = truncate(advice.by);
  if (advice.verdict.status !== "solved") return `${by} has found no way from here yet.`;
  const { solution } = advice.verdict;
  const left = count(solution.length, "move");
  if (taken_over) return `${by} is playing. ${left} to go.`;
  return `Try ${ACTIONS[solution[0] as Action]?.label}. ${by} wins from here in ${left}.`;
}
