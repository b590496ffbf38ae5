// Why a piece did what it did: the rules that apply to it, and what happened to it this turn.

import type { Signal } from "@preact/signals";
import { X } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { inspect } from "../api.generated";
import { TilePicture } from "../board/pictures";
import type { Frame, GameInfo, Level, Moves, PieceReport, Pos } from "../generated";
import { errorMessage } from "../http";
import { cellKey, FACINGS, tileName } from "../level/grid";
import { pieceInfo } from "../level/stack";
import { IconButton } from "../ui/buttons";
import { useKeys } from "../ui/useKeys";
import { playerIn } from "./layer";

interface Props {
  game: GameInfo;
  level: Level;
  moves: Moves;
  frame: Frame | undefined;
  /** The cell that is inspected. */
  inspected: Signal<Pos | null>;
  /** Leaves the keyboard to another player on the page. */
  ignoresKeys?: boolean;
}

/** A held key makes many turns, and only the last is worth asking about. */
const PAUSE_MS = 80;

export function Inspection({ game, level, moves, frame, inspected, ignoresKeys }: Props) {
  const inspectPlayer = () => {
    inspected.value = inspected.value ? null : (playerIn(game, frame) ?? null);
  };
  useKeys(game.inspectable && !ignoresKeys ? { i: inspectPlayer } : {});
  const at = inspected.value;
  if (!at) return null;
  return (
    <section class="cell-card inspection island" aria-label="Inspection" aria-live="polite">
      <header class="hstack">
        <h2>
          Row {at.y + 1}, column {at.x + 1}
        </h2>
        <IconButton
          icon={X}
          label="Stop inspecting"
          shortcut="I"
          onClick={() => (inspected.value = null)}
        />
      </header>
      <Reports key={cellKey(at)} game={game} level={level} moves={moves} at={at} />
    </section>
  );
}

function Reports({
  game,
  level,
  moves,
  at,
}: Pick<Props, "game" | "level" | "moves"> & { at: Pos }) {
  const [answer, setAnswer] = useState<{ moves: Moves; reports?: PieceReport[]; error?: string }>();
  useEffect(() => {
    let wanted = true;
    const ask = () =>
      inspect({ level, moves, at }).then(
        (reports) => wanted && setAnswer({ moves, reports }),
        (error) => wanted && setAnswer({ moves, error: errorMessage(error) }),
      );
    const timer = setTimeout(ask, answer ? PAUSE_MS : 0);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [level, moves]);

  if (!answer) return <p class="quiet">Looking…</p>;
  if (!answer.reports) return <p class="failure">{answer.error}</p>;
  if (answer.reports.length === 0) return <p class="quiet">Nothing is here.</p>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing to focus.
    <ul aria-busy={answer.moves !== moves} tabIndex={0}>
      {answer.reports.map((report, place) => (
        <Report key={place} game={game} report={report} />
      ))}
    </ul>
  );
}

function Report({ game, report }: { game: GameInfo; report: PieceReport }) {
  const { tile, gone, rules, events } = report;
  const facing = report.facing === "s" ? "r" : report.facing;
  const info = pieceInfo(game, tile);
  return (
    <li class={gone ? "report gone" : "report"}>
      <TilePicture game={game} tile={tile} facing={facing} />
      <div>
        <strong>{tileName(info)}</strong>{" "}
        <span class="quiet">
          {gone ? "gone" : `facing ${FACINGS[facing]}`}
          {info.unknown && ", an unknown word"}
        </span>
        <p class="quiet">{rules.join(" · ") || "No rule applies."}</p>
        {events.map((event, place) => (
          <p key={place}>{event}</p>
        ))}
      </div>
    </li>
  );
}
