// Whether the level as it stands can be won, according to a bot.

import { CircleCheck, CircleHelp, CircleX, History, Paintbrush, WifiOff } from "lucide-preact";
import type { ComponentChildren, RenderableProps } from "preact";
import type { LevelVerdict } from "../../generated";
import { isBlank } from "../../level/grid";
import { Caveats } from "../../play/Caveats";
import { count, truncate } from "../../wording";
import { WatchButton } from "../play/WatchButton";
import type { Uses } from "../room";

function describe({ by: name, verdict, caveats }: LevelVerdict, searching: boolean) {
  const by = truncate(name);
  switch (verdict.status) {
    case "solved":
      return {
        icon: <CircleCheck />,
        headline: `Solvable in ${count(verdict.solution.length, "move")}`,
        detail: verdict.shortest ? `${by} proved there is no shorter way.` : `${by} found a way.`,
      };
    case "unsolvable":
      return { icon: <CircleX />, headline: "Unsolvable", detail: `${by}: ${verdict.reason}` };
    case "gave_up":
      return {
        icon: <CircleHelp />,
        headline: "Not solved yet",
        detail: searching
          ? `${by} is still looking for a way.`
          : `${caveats ? "" : `${by} found no way, but there may be one. `}Try playing it.`,
      };
  }
}

export function Verdict(props: Uses<"session" | "board" | "bots">) {
  const { session, board, bots } = props;
  const current = bots.verdict.value;
  const judges = bots.judges.value;
  if (!current && judges.length === 0 && session.online) return null;
  if (board.outdated.value) {
    const detail = "The verdict returns with the current level.";
    return <Card icon={<History />} headline="Another version" detail={detail} />;
  }
  if (isBlank(board.level.value)) {
    const detail = session.may("suggest") ? "Choose a tile and paint." : "Nothing is painted yet.";
    return <Card icon={<Paintbrush />} headline="A blank grid" detail={detail} />;
  }
  if (!current && !session.online) {
    return <Card icon={<WifiOff />} headline="No verdict" detail="The bots need the server." />;
  }
  if (!current) {
    const detail = "Checking whether it can be won.";
    return <Card icon={<span class="spinner" />} headline="Thinking…" detail={detail} />;
  }

  const { level, verdict } = current;
  const searching = judges.some(({ name, status }) => name === current.by && status !== null);
  return (
    <Card status={verdict.status} caveats={current.caveats} {...describe(current, searching)}>
      {verdict.status === "solved" && (
        <WatchButton board={board} what="the solution" level={level} moves={verdict.solution} />
      )}
    </Card>
  );
}

interface CardProps {
  icon: ComponentChildren;
  headline: string;
  detail: string;
  status?: string;
  caveats?: string[];
}

function Card(props: RenderableProps<CardProps>) {
  const { icon, headline, detail, status = "", caveats, children } = props;
  return (
    <section class={`verdict island ${status}`} aria-label="Verdict" aria-live="polite">
      {icon}
      <strong>{headline}</strong>
      {children}
      <p class="quiet" title={detail}>
        {detail}
      </p>
      <Caveats caveats={caveats} />
    </section>
  );
}
