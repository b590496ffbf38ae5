// A bot's work in progress: its fitness over time, and the buttons that steer it.

import { Pause, Play, Square } from "lucide-preact";
import type { Order, PeerId } from "../../generated";
import { IconButton } from "../../ui/buttons";
import { truncate } from "../../wording";
import type { Uses } from "../room";

export function Runs({ session, bots, bot }: Uses<"session" | "bots"> & { bot: PeerId }) {
  // A search that reports its effort shows under the verdict.
  const runs = bots.runs.value.get(bot)?.filter(({ effort }) => !effort);
  return (
    <>
      {runs?.map(({ by, label, curve, paused }) => {
        const steer = (order: Order) => () => session.send({ type: "steer", bot, run: by, order });
        const fitness = curve.at(-1);
        return (
          <section key={by} class="run" aria-label={`Run: ${label}`}>
            <p>
              <strong>{label}</strong>
              <span class="quiet">
                {paused ? "Paused" : `For ${truncate(session.nameOf(by) ?? "someone")}`}
                {fitness !== undefined && ` · fitness ${(fitness / 1000).toFixed(2)}`}
              </span>
            </p>
            {session.may("edit") && (
              <>
                <IconButton
                  icon={paused ? Play : Pause}
                  label={paused ? "Resume" : "Pause"}
                  onClick={steer(paused ? "resume" : "pause")}
                />
                <IconButton icon={Square} label="Stop and propose" onClick={steer("stop")} />
              </>
            )}
            <Curve points={curve} />
          </section>
        );
      })}
    </>
  );
}

function Curve({ points }: { points: number[] }) {
  const [least, most] = [Math.min(...points), Math.max(...points)];
  const line = points.map(
    (point, index) =>
      `${index / Math.max(points.length - 1, 1)},${(most - point) / (most - least || 1)}`,
  );
  return (
    <svg
      viewBox="0 -0.1 1 1.2"
      preserveAspectRatio="none"
      role="img"
      aria-label="Fitness over time; lower is better"
    >
      <polyline points={line.join(" ")} vector-effect="non-scaling-stroke" />
    </svg>
  );
}
