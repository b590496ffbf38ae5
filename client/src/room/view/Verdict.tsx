// Whether the level as it stands can be won, according to a bot.

import { CircleCheck, CircleHelp, CircleX } from "lucide-preact";
import type { LevelVerdict } from "../../generated";
import { count } from "../../wording";
import type { Room } from "../room";

function describe({ by, verdict }: LevelVerdict) {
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
        detail: `${by} found no way, but there may be one. Try playing it.`,
      };
  }
}

export function Verdict({ room }: { room: Room }) {
  const current = room.verdict.value;
  if (!current) {
    if (!room.control.peers.value.some(({ bot }) => bot)) return null;
    return (
      <section class="verdict island" aria-label="Verdict" aria-live="polite">
        <span class="spinner" />
        <strong>Thinking…</strong>
        <p class="quiet">Checking whether this level can be won.</p>
      </section>
    );
  }

  const { level, verdict } = current;
  const { Icon, headline, detail } = describe(current);
  const watching = room.stage.mode.value.is === "solution";
  return (
    <section class={`verdict island ${verdict.status}`} aria-label="Verdict" aria-live="polite">
      <Icon />
      <strong>{headline}</strong>
      {verdict.status === "solved" && (
        <button
          type="button"
          class="button small"
          aria-label={watching ? "Stop watching" : "Watch the solution"}
          onClick={() => (watching ? room.stage.edit() : room.stage.watch(level, verdict.solution))}
        >
          {watching ? "Stop" : "Watch"}
        </button>
      )}
      <p class="quiet" title={detail}>
        {detail}
      </p>
    </section>
  );
}
