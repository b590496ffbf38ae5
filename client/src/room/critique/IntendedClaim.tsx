// The verdict's second part: whether the intended solution still wins, and whether it can be skipped.

import {
  Ellipsis,
  Gamepad2,
  Hourglass,
  StepForward,
  Target,
  Trash2,
  TriangleAlert,
} from "lucide-preact";
import { Menu, MenuItem } from "../../ui/Menu";
import { count, roughly, truncate } from "../../wording";
import { Claim } from "../bots/Claim";
import { ThinkLonger } from "../bots/Thinking";
import { WatchButton } from "../play/WatchButton";
import type { Trial } from "../proposals/trial";
import type { Uses } from "../room";

const HEADLINE = "Intended solution";

type Props = Uses<"session" | "board" | "bots" | "intended" | "shortcuts" | "tab" | "dialog">;

export function IntendedClaim(props: Props) {
  const { session, board, bots, intended, dialog } = props;
  const moves = intended.moves.value;
  if (moves === null) return null;
  if (board.trial.value) return <WithProposal intended={intended} trial={board.trial.value} />;
  if (board.outdated.value) return null;

  const [win, fault] = [intended.win.value, intended.fault.value];
  const unknown = session.online ? "Replaying it…" : "It is replayed once the room is back.";
  return (
    <Claim
      class="intended"
      tone={fault ? "bad" : win ? "good" : undefined}
      icon={fault ? <TriangleAlert /> : <Target />}
      headline={HEADLINE}
      detail={
        fault
          ? `Goes wrong at move ${fault.at}. ${fault.text}.`
          : win
            ? `Still wins, in ${count(win.length, "move")}.`
            : unknown
      }
      more={win && <Search {...props} />}
    >
      <WatchButton
        board={board}
        what="the intended solution"
        level={board.level.value}
        moves={win ?? moves}
        stopAt={fault?.at}
      />
      {session.may("edit") && (
        <Menu icon={Ellipsis} label="Options for the intended solution">
          {fault && (
            <MenuItem
              icon={StepForward}
              label={`Play on from before move ${fault.at}`}
              run={() => board.mend(moves.slice(0, fault.at - 1))}
            />
          )}
          {win && bots.mayThinkLonger && (
            <MenuItem
              icon={Hourglass}
              label="Look longer for shortcuts"
              run={() => bots.thinkLonger()}
            />
          )}
          <MenuItem icon={Gamepad2} label="Play a new one" run={() => board.play()} />
          <MenuItem icon={Trash2} label="Clear it" run={() => (dialog.value = "clear_intended")} />
        </Menu>
      )}
    </Claim>
  );
}

/** How the search for shortcuts stands. */
function Search({ bots, shortcuts, tab }: Props) {
  const current = shortcuts.current.value;
  if (!current) return null;
  const { found, looked_ms } = current;
  const by = truncate(current.by);
  if (found.length > 0) {
    const show = () => {
      tab.value = "Design";
      requestAnimationFrame(() => document.getElementById("shortcuts")?.focus());
    };
    return (
      <button type="button" class="link" onClick={show}>
        {by} found {count(found.length, "shortcut")}
      </button>
    );
  }
  if (looked_ms === null || bots.thinking.value) return <>{by} is looking for shortcuts…</>;
  return (
    <>
      {by} found no shortcut in {roughly(looked_ms)}.{" "}
      <span class="wide-only">
        <ThinkLonger bots={bots} inText />
      </span>
    </>
  );
}

function WithProposal({ intended, trial }: Uses<"intended"> & { trial: Trial }) {
  const wins = trial.replayed.value.get(intended.moves.value ?? "");
  if (wins === undefined) return null;
  return (
    <Claim
      class="intended"
      tone={wins ? "good" : "bad"}
      icon={wins ? <Target /> : <TriangleAlert />}
      headline={HEADLINE}
      detail={wins ? "Wins with this proposal." : "Does not win with this proposal."}
    />
  );
}
