// The controls of the shared play: the pad, who may move, and who did.

import { Undo2 } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Choice, PlayView, Sharing } from "../../generated";
import { sameLevel } from "../../level/grid";
import { Ending } from "../../play/Ending";
import { ACTIONS, Pad } from "../../play/Pad";
import { RuleNews } from "../../play/RuleNews";
import { myName } from "../../preferences";
import { brief, count, list } from "../../wording";
import type { Room } from "../room";
import { AdviceBanner, AdviceButtons } from "./Advice";
import { Watching } from "./Hands";

interface Props {
  room: Room;
  play: PlayView;
}

const WAYS: [Sharing, string][] = [
  ["anyone", "Anyone moves"],
  ["turns", "Take turns"],
  ["vote", "The crowd votes"],
];

const RUNS_SHOWN = 12;
const MOVES_SHOWN = 200;
const WINNERS_NAMED = 2;
const ARROWS = { u: "↑", d: "↓", l: "←", r: "→", s: "·" };

export function PlayBar({ room, play }: Props) {
  const voting = play.sharing === "vote";
  const steers = room.may(voting ? "edit" : "suggest");
  return (
    <>
      {play.frame.outcome === "won" && !play.poll ? (
        <Win room={room} play={play} />
      ) : (
        <WhoMoves room={room} play={play} />
      )}
      {room.may("suggest") || voting ? (
        <Pad game={room.game} controls={room.stage} moves={play.moves.length} mayRestart={steers}>
          {steers && room.judges.value.length > 0 && <AdviceButtons room={room} play={play} />}
        </Pad>
      ) : (
        <Watching room={room}>Watching the play · {count(play.moves.length, "move")}</Watching>
      )}
    </>
  );
}

function WhoMoves({ room, play }: Props) {
  return (
    <div class="sharing island bar">
      {room.may("edit") ? (
        <select
          aria-label="Who moves"
          value={play.sharing}
          onChange={({ currentTarget }) => {
            const way = WAYS[currentTarget.selectedIndex];
            if (way) room.send({ type: "share_control", sharing: way[0] });
            // The arrow keys are wanted for moves.
            if (currentTarget.matches(":hover")) currentTarget.blur();
          }}
        >
          {WAYS.map(([way, label]) => (
            <option key={way} value={way}>
              {label}
            </option>
          ))}
        </select>
      ) : (
        <strong class="tally">{WAYS.find(([way]) => way === play.sharing)?.[1]}</strong>
      )}
      <div class="standing" role="status">
        {play.sharing === "vote" ? (
          <Votes room={room} play={play} />
        ) : (
          <Standing room={room} play={play} />
        )}
      </div>
    </div>
  );
}

/** Who made the moves, unless this person is among them. A won play waits for later visitors. */
function otherWinners({ moves }: PlayView): string | undefined {
  const names = [...new Set(moves.map(({ by }) => by).filter(Boolean))];
  if (names.includes(myName.value)) return undefined;
  const others = names.length - WINNERS_NAMED;
  const named = names
    .slice(0, WINNERS_NAMED)
    .map((name) => brief(name).replace(/^The crowd$/, "the crowd"));
  return list(others > 0 ? [...named, count(others, "other")] : named);
}

function Win({ room, play }: Props) {
  const moves = play.moves.map(({ action }) => action).join("");
  const published = room.published.value;
  const isNew = !room.solving && !(published && sameLevel(published, play.level));
  return (
    <Ending outcome="won" moves={moves.length} by={otherWinners(play)}>
      <button
        type="button"
        class="button small"
        onClick={() => room.stage.watch(play.level, moves)}
      >
        Replay
      </button>
      {room.may("edit") && room.stage.win.value && isNew && (
        <button type="button" class="button small" onClick={() => (room.dialog.value = "publish")}>
          Publish this level
        </button>
      )}
    </Ending>
  );
}

function Standing({ room, play: { turn, moves } }: Props) {
  if (turn === room.control.you.value) return <strong class="mine">Your turn</strong>;
  if (turn !== null) return <>{brief(room.nameOf(turn) ?? "Someone")}'s turn</>;
  const last = moves.at(-1);
  return (
    <>
      {last?.by
        ? `${brief(last.by)}: ${ACTIONS[last.action].label}`
        : "Press a cell to point it out"}
    </>
  );
}

const lookOf = (choice: Choice) =>
  choice === "undo" ? { label: "Undo", icon: Undo2 } : ACTIONS[choice];

function Votes({ room, play: { poll, position } }: Props) {
  if (!poll) return <>Vote with the arrows</>;
  const own = room.stage.vote.value;
  return (
    <>
      {poll.votes.map(([choice, votes]) => {
        const { label, icon: Icon } = lookOf(choice);
        const mine = own?.position === position && own.choice === choice;
        return (
          <span key={choice} class={mine ? "votes mine" : "votes"}>
            <Icon />
            <span class="spoken">{label}: </span>
            {votes}
            {mine && <span class="spoken">, yours among them</span>}
          </span>
        );
      })}
      <Countdown key={position} millis={poll.closes_in} />
    </>
  );
}

/** Keeps to the time that it began with, as a change would make it jump. */
function Countdown({ millis }: { millis: number }) {
  const [first] = useState(millis);
  return <span class="countdown" style={{ animationDuration: `${first}ms` }} />;
}

export function PlayNews({ room, play }: Props) {
  return (
    <>
      <RuleNews frame={play.frame} turn={play.position} />
      <AdviceBanner room={room} play={play} />
      {play.frame.outcome === "lost" && <Ending outcome="lost" moves={play.moves.length} />}
    </>
  );
}

/** Who made which move, latest first. */
export function MoveLog({ play: { moves } }: { play: PlayView }) {
  const runs: { by: string; first: number; moves: PlayView["moves"] }[] = [];
  const skipped = Math.max(moves.length - MOVES_SHOWN, 0);
  moves.slice(skipped).forEach((move, index) => {
    if (runs.at(-1)?.by !== move.by) runs.push({ by: move.by, first: skipped + index, moves: [] });
    runs.at(-1)?.moves.push(move);
  });
  return (
    <section class="section" aria-label="Moves">
      <h2>Moves</h2>
      {moves.length === 0 && <p class="quiet">None yet.</p>}
      <ul class="move-log">
        {runs
          .slice(-RUNS_SHOWN)
          .toReversed()
          .map((run) => (
            <li key={run.first}>
              <strong title={run.by}>{brief(run.by || "Earlier")}</strong>{" "}
              {run.first === skipped && skipped > 0 && "… "}
              {run.moves.map(({ action }) => ARROWS[action]).join(" ")}
            </li>
          ))}
      </ul>
    </section>
  );
}
