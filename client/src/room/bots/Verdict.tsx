// Whether the level on the board can be won, and how its intended solution stands.

import { CircleCheck, CircleHelp, CircleX, History, Paintbrush, WifiOff } from "lucide-preact";
import type { Verdict as Judgement } from "../../generated";
import { isBlank } from "../../level/grid";
import { Button } from "../../ui/buttons";
import { count, truncate } from "../../wording";
import { IntendedClaim } from "../critique/IntendedClaim";
import { WatchButton } from "../play/WatchButton";
import type { Trial } from "../proposals/trial";
import type { Uses } from "../room";
import { Claim } from "./Claim";
import { QualityWords } from "./Quality";
import { ThinkLonger } from "./Thinking";

type Props = Uses<
  | "session"
  | "document"
  | "sharedPlay"
  | "board"
  | "bots"
  | "intended"
  | "shortcuts"
  | "tab"
  | "dialog"
>;

export function Verdict(props: Props) {
  const { session, board, bots, intended } = props;
  const trial = board.trial.value;
  const isJudged = bots.verdict.value || bots.judges.value.length > 0 || !session.online;
  if (!trial && !isJudged && intended.moves.value === null) return null;
  return (
    <section class="verdict island" aria-label="Verdict" aria-live="polite">
      {trial ? (
        <OfTrial trial={trial} />
      ) : (
        (isJudged || board.outdated.value) && <OfLevel {...props} />
      )}
      <IntendedClaim {...props} />
    </section>
  );
}

function summary(verdict: Judgement) {
  switch (verdict.status) {
    case "solved": {
      const headline = `Solvable in ${count(verdict.solution.length, "move")}`;
      return { icon: <CircleCheck />, tone: "good", headline } as const;
    }
    case "unsolvable":
      return { icon: <CircleX />, tone: "bad", headline: "Unsolvable" } as const;
    case "gave_up":
      return { icon: <CircleHelp />, tone: "warn", headline: "Not solved yet" } as const;
  }
}

const Pending = ({ detail }: { detail: string }) => (
  <Claim icon={<span class="spinner" />} headline="Thinking…" detail={detail} />
);

function OfLevel(props: Props) {
  const { session, board, bots, intended } = props;
  const current = bots.verdict.value;
  if (board.outdated.value) {
    const detail = "The verdict returns with the current level.";
    return <Claim icon={<History />} headline="Another version" detail={detail} />;
  }
  if (isBlank(board.level.value)) {
    const detail = session.may("suggest") ? "Choose a tile and paint." : "Nothing is painted yet.";
    return <Claim icon={<Paintbrush />} headline="A blank grid" detail={detail} />;
  }
  if (!current && !session.online) {
    return <Claim icon={<WifiOff />} headline="No verdict" detail="The bots need the server." />;
  }
  if (!current) return <Pending detail="Checking whether it can be won." />;

  const { level, verdict, caveats } = current;
  const by = truncate(current.by);
  const claim = { ...summary(verdict), caveats };
  if (verdict.status === "unsolvable")
    return <Claim {...claim} detail={`${by}: ${verdict.reason}`} />;
  if (verdict.status === "gave_up") {
    const searching = bots.judges.value.some(
      ({ name, status }) => name === current.by && status !== null,
    );
    if (searching || bots.thinking.value)
      return <Claim {...claim} detail={`${by} is still looking for a way.`} />;
    const doubt = caveats ? "" : `${by} found no way, but there may be one. `;
    return (
      <Claim {...claim} detail={`${doubt}Try playing it.`}>
        <ThinkLonger bots={bots} />
      </Claim>
    );
  }
  const isIntended = verdict.solution === intended.win.value;
  const found = isIntended ? "No shorter way is known." : `${by} found a way.`;
  const detail = verdict.shortest ? `${by} proved there is no shorter way.` : found;
  return (
    <Claim {...claim} detail={detail} more={<QualityWords {...props} />}>
      {!isIntended && (
        <WatchButton board={board} what="the solution" level={level} moves={verdict.solution} />
      )}
    </Claim>
  );
}

function OfTrial({ trial }: { trial: Trial }) {
  const [verdict, error] = [trial.verdict.value, trial.error.value];
  if (!verdict && error) {
    return (
      <Claim icon={<WifiOff />} headline="No verdict" detail={error}>
        <Button small onClick={() => trial.search()}>
          Ask again
        </Button>
      </Claim>
    );
  }
  if (!verdict) return <Pending detail="Checking whether it can be won with this proposal." />;
  const claim = summary(verdict);
  if (verdict.status === "unsolvable")
    return <Claim {...claim} detail={`With this proposal. ${verdict.reason}`} />;
  if (verdict.status === "gave_up")
    return (
      <Claim
        {...claim}
        detail="With this proposal, a quick search found no way. There may be one."
      />
    );
  const watching = trial.playback.value !== null;
  return (
    <Claim {...claim} detail="With this proposal.">
      <Button
        small
        aria-label={watching ? "Stop watching its solution" : "Watch its solution"}
        onClick={() => trial.watch(watching ? null : verdict.solution)}
      >
        {watching ? "Stop" : "Watch"}
      </Button>
    </Claim>
  );
}
