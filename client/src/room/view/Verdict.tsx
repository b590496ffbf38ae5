// Whether the level as it stands can be won, according to a bot.

import { CircleCheck, CircleHelp, CircleX, History, Paintbrush, WifiOff } from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { LevelVerdict } from "../../generated";
import { brief, count } from "../../wording";
import type { Room } from "../room";
import { WatchButton } from "./WatchButton";

function describe({ by: name, verdict }: LevelVerdict, searching: boolean) {
  const by = brief(name);
  switch (verdict.status) {
    case "solved":
      return {
        Icon: CircleCheck,
        headline: `Solvable in ${count(verdict.solution.length, "move")}`,
        detail: verdict.shortest ? `${by} proved there is no shorter way.` : `${by} found a way.`,
      };
    case "unsolvable":
      return { Icon: CircleX, headline: "Unsolvable", detail: `${by}: ${verdict.reason}` };
    case "gave_up":
      return {
        Icon: CircleHelp,
        headline: "Not solved yet",
        detail: searching
          ? `${by} is still looking for a way.`
          : `${by} found no way, but there may be one. Try playing it.`,
      };
  }
}

export function Verdict({ room }: { room: Room }) {
  const current = room.verdict.value;
  const bots = room.judges.value;
  if (!current && bots.length === 0 && room.online) return null;
  if (room.stage.outdated.value) {
    const detail = "The verdict returns with the current level.";
    return <Pending icon={<History />} headline="Another version" detail={detail} />;
  }
  const blank = [...room.document.level.value.rows.join("")].every(
    (tile) => tile === room.game.empty,
  );
  if (blank) {
    const detail = room.may("suggest") ? "Choose a tile and paint." : "Nothing is painted yet.";
    return <Pending icon={<Paintbrush />} headline="A blank grid" detail={detail} />;
  }
  if (!current && !room.online) {
    return <Pending icon={<WifiOff />} headline="No verdict" detail="The bots need the server." />;
  }
  if (!current) {
    const detail = "Checking whether it can be won.";
    return <Pending icon={<span class="spinner" />} headline="Thinking…" detail={detail} />;
  }

  const { level, verdict } = current;
  const searching = bots.some(({ name, status }) => name === current.by && status !== null);
  const { Icon, headline, detail } = describe(current, searching);
  return (
    <section class={`verdict island ${verdict.status}`} aria-label="Verdict" aria-live="polite">
      <Icon />
      <strong>{headline}</strong>
      {verdict.status === "solved" && (
        <WatchButton room={room} what="the solution" level={level} moves={verdict.solution} />
      )}
      <p class="quiet" title={detail}>
        {detail}
      </p>
    </section>
  );
}

function Pending(props: { icon: ComponentChildren; headline: string; detail: string }) {
  return (
    <section class="verdict island" aria-label="Verdict" aria-live="polite">
      {props.icon}
      <strong>{props.headline}</strong>
      <p class="quiet">{props.detail}</p>
    </section>
  );
}
