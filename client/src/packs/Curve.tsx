// The curve of difficulty along a pack, with the steps that are too steep.

import { useState } from "preact/hooks";
import { clamp } from "../level/grid";
import { count, truncate } from "../wording";
import { type Contents, nameOf } from "./contents";

/** With more levels than this, dots would hide the line. */
const MAX_DOTS = 80;
const STEEP_LISTED = 50;

export const steepSteps = ({ order, steps }: Contents) =>
  order.flatMap((id, place) => {
    const why = steps.get(id)?.too_steep;
    return why ? [{ id, place, why }] : [];
  });

export function Curve({
  contents,
  onChoose,
}: {
  contents: Contents;
  onChoose: (level: string) => void;
}) {
  const { order, levels, steps } = contents;
  const [pointed, setPointed] = useState<number | null>(null);
  if (order.length < 2) return null;

  const known = order.flatMap((id, place) => {
    const difficulty = levels.get(id)?.profile?.difficulty;
    return difficulty === undefined ? [] : [{ place, difficulty, steep: steps.get(id)?.too_steep }];
  });
  const highest = Math.max(5, ...known.map(({ difficulty }) => difficulty));
  const points = known.map((one) => ({
    ...one,
    at: `${one.place + 0.5} ${highest - one.difficulty}`,
  }));
  const dots = (some: typeof points) => some.map(({ at }) => `M${at}h0`).join("");
  const line = points.map(({ at }, index) => `${index ? "L" : "M"}${at}`).join("");
  const climbs = points.map(({ at, steep }, index) =>
    steep ? `M${points[index - 1]?.at ?? at}L${at}` : "",
  );
  const steep = steepSteps(contents);

  const placeOf = ({ clientX, currentTarget }: { clientX: number; currentTarget: Element }) => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return clamp(Math.floor(((clientX - left) / width) * order.length), 0, order.length - 1);
  };
  const caption = () => {
    const level = levels.get(order[pointed ?? -1] ?? "");
    if (level && pointed !== null)
      return `${pointed + 1}. ${truncate(nameOf(level))}: ${level.profile?.difficulty.toFixed(1) ?? "no solution yet"}`;
    const unknown = order.length - known.length;
    return unknown > 0
      ? `Not shown: ${count(unknown, "level")} without a solution`
      : "Estimated from the solutions";
  };

  return (
    <section class="curve island" aria-label="Difficulty">
      <header class="hstack spread">
        <h2>Difficulty</h2>
        <span class="quiet name">{caption()}</span>
      </header>
      {/* biome-ignore lint/a11y/useKeyWithClickEvents: a short cut to a card, which arrows reach too. */}
      <svg
        role="img"
        aria-label={`The curve of difficulty, with ${count(steep.length, "steep step")}`}
        viewBox={`0 0 ${order.length} ${highest}`}
        preserveAspectRatio="none"
        class={order.length > MAX_DOTS ? "dense" : undefined}
        onPointerMove={(event) => setPointed(placeOf(event))}
        onPointerLeave={() => setPointed(null)}
        onClick={(event) => onChoose(order[placeOf(event)] ?? "")}
      >
        <path class="axis" d={`M0 ${highest}H${order.length}`} />
        {pointed !== null && <path class="axis" d={`M${pointed + 0.5} 0V${highest}`} />}
        <path d={line} />
        <path class="steep" d={climbs.join("")} />
        {order.length <= MAX_DOTS && <path class="dots" d={dots(points)} />}
        <path class="dots steep" d={dots(points.filter(({ steep }) => steep))} />
      </svg>
      {steep.length > 0 && (
        <details>
          <summary>{count(steep.length, "step")} too steep</summary>
          <ul>
            {steep.slice(0, STEEP_LISTED).map(({ id, place, why }) => (
              <li key={id}>
                <button type="button" class="link" onClick={() => onChoose(id)}>
                  Level {place + 1}
                </button>{" "}
                {why}
              </li>
            ))}
            {steep.length > STEEP_LISTED && (
              <li class="quiet">The others are marked on their cards.</li>
            )}
          </ul>
        </details>
      )}
    </section>
  );
}
