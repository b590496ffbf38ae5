// A level with where testers went, where they gave up, and where they commented.

import { MessageSquare } from "lucide-preact";
import { useCallback, useMemo } from "preact/hooks";
import { Board } from "../board/Board";
import { Camera } from "../board/camera";
import { drawLevel } from "../board/layers";
import type { Layer } from "../board/painter";
import { gameOf } from "../games";
import type { CellHeat, Level, Pos, TesterComment } from "../generated";
import { cellKey, sizeOf } from "../level/grid";
import { count } from "../wording";

interface Props {
  level: Level;
  heat: CellHeat[];
  comments: TesterComment[];
  onComment: (comment: TesterComment) => void;
}

const HEAT = "#ff7a00";

const placed = ({ x, y }: Pos) => ({ "--x": x, "--y": y });
const named = ({ x, y }: Pos) => `row ${y + 1}, column ${x + 1}`;

export function HeatMap({ level, heat, comments, onComment }: Props) {
  const camera = useMemo(() => new Camera(() => sizeOf(level)), [level]);
  const { x, y, cell } = camera.view.value;
  const most = Math.max(1, ...heat.map(({ visits }) => visits));
  // The root keeps a rare path in sight beside a cell that everyone crosses.
  const share = (visits: number) => Math.sqrt(visits / most);
  const tiles = useCallback<Layer>(
    (painter) => {
      painter.board(sizeOf(level), false);
      for (const { at, visits } of heat)
        painter.faded(0.65 * share(visits), () => painter.fill(at, HEAT));
      drawLevel(painter, level);
    },
    [level, heat],
  );
  // The comments come newest first, and a cell's pin opens its newest.
  const pins = new Map(comments.toReversed().map((one) => [one.at && cellKey(one.at), one]));
  return (
    <div class="player" style={{ "--heat": HEAT }}>
      <Board game={gameOf(level.game)} camera={camera} layers={{ tiles }} label="Heat map">
        <div class="heat" style={{ left: `${x}px`, top: `${y}px`, "--cell": `${cell}px` }}>
          {heat.map(({ at, visits, gave_up }) => (
            <span
              key={cellKey(at)}
              class="went"
              style={{ ...placed(at), "--share": share(visits) }}
              title={count(visits, "visit") + (gave_up ? `, ${gave_up} gave up` : "")}
            >
              {gave_up > 0 && (
                <span class="stopped" role="img" aria-label={`${gave_up} gave up at ${named(at)}`}>
                  <b>{gave_up}</b>
                </span>
              )}
            </span>
          ))}
          {[...pins.values()].map(
            (comment) =>
              comment.at && (
                <button
                  key={comment.number}
                  type="button"
                  class="pin"
                  style={placed(comment.at)}
                  aria-label={`Comment at ${named(comment.at)}`}
                  title={`${comment.player}: ${comment.text}`}
                  onClick={() => onComment(comment)}
                >
                  <MessageSquare />
                </button>
              ),
          )}
        </div>
      </Board>
      <ul class="heat-key row quiet" aria-label="Key">
        <li class="hstack">
          <span class="scale" /> Went, up to {count(most, "time")}
        </li>
        <li class="hstack">
          <span class="stopped" /> Gave up
        </li>
        <li class="hstack">
          <MessageSquare /> Commented
        </li>
      </ul>
    </div>
  );
}
