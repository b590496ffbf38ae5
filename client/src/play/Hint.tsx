// A hint: its button, its banner, and how someone who plays alone gets one.

import { useSignal } from "@preact/signals";
import { Lightbulb, TriangleAlert } from "lucide-preact";
import { giveHint } from "../api.generated";
import type { Action, Advice, Level, Moves, Verdict } from "../generated";
import { IconButton } from "../ui/buttons";
import { toastError } from "../ui/toast";
import { useKeys } from "../ui/useKeys";
import { count, truncate } from "../wording";
import { ACTIONS } from "./Pad";

export function HintButton(props: { ask: () => void; disabled: boolean; ignoresKeys?: boolean }) {
  const { ask, disabled, ignoresKeys } = props;
  useKeys(disabled || ignoresKeys ? {} : { h: ask });
  return (
    <IconButton icon={Lightbulb} label="Hint" shortcut="H" disabled={disabled} onClick={ask} />
  );
}

/** `advice` is null until it has come. `moves` counts those that were made. */
export function HintBanner({ advice, moves }: { advice: Advice | null; moves: number }) {
  if (advice?.verdict.status === "unsolvable") {
    return (
      <div class="banner island warning" role="status">
        <TriangleAlert />
        <span>
          <strong>This position cannot be won.</strong> {advice.verdict.reason}
          {moves > 0 && " Undo or restart."}
        </span>
      </div>
    );
  }
  return (
    <div class="banner island" role="status">
      <Lightbulb />
      {advice ? hintText(advice) : "Thinking…"}
    </div>
  );
}

function hintText({ by, verdict }: Advice): string {
  if (verdict.status !== "solved") return `${truncate(by)} has found no way from here yet.`;
  const { solution } = verdict;
  const first = ACTIONS[solution[0] as Action]?.label;
  return `Try ${first}. ${truncate(by)} wins from here in ${count(solution.length, "move")}.`;
}

/** Gives a hint only while the position that it was asked for shows. */
export function useHint(level: Level, moves: Moves) {
  const last = useSignal<{ level: Level; moves: Moves; verdict?: Verdict } | null>(null);
  const known = last.value?.level === level ? last.value : null;
  const ask = async () => {
    if (known?.moves === moves && !known.verdict) return;
    const asked = { level, moves, verdict: restOf(known?.moves, known?.verdict, moves) };
    last.value = asked;
    if (asked.verdict) return;
    const verdict = await giveHint({ level, moves }).catch(toastError);
    if (last.value === asked) last.value = verdict ? { ...asked, verdict } : null;
  };
  const advice = known?.verdict ? { by: "Keke", verdict: known.verdict } : null;
  return { ask, isShown: known?.moves === moves, advice };
}

/** For someone who has followed a solution from `start` to `moves`, which spares a search. */
function restOf(start = "", verdict: Verdict | undefined, moves: Moves): Verdict | undefined {
  if (verdict?.status !== "solved") return undefined;
  const whole = start + verdict.solution;
  const isOnIt = moves.startsWith(start) && whole.startsWith(moves);
  return isOnIt ? { ...verdict, solution: whole.slice(moves.length) } : undefined;
}
