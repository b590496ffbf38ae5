// The controls of the shared play: the pad, who may move, and who did.

import { Undo2 } from "lucide-preact";
import { useState } from "preact/hooks";
import type { Choice, PlayView, Sharing } from "../../generated";
import { sameLevel } from "../../level/grid";
import { CloseUp } from "../../play/CloseUp";
import { Ending } from "../../play/Ending";
import { ACTIONS, Pad } from "../../play/Pad";
import { RuleChanges } from "../../play/RuleChanges";
import { myName } from "../../preferences";
import { Button } from "../../ui/buttons";
import { Select } from "../../ui/fields";
import { count, list, truncate } from "../../wording";
import { MarkButton } from "../critique/MarkButton";
import { Watching } from "../people/Hands";
import type { Uses } from "../room";
import { AdviceBanner, AdviceButtons } from "./Advice";
import { Onward } from "./Onward";

const WAYS: [Sharing, string][] = [
  ["anyone", "Anyone moves"],
  ["turns", "Take turns"],
  ["vote", "The crowd votes"],
];

const RUNS_SHOWN = 12;
const MOVES_SHOWN = 200;
const WINNERS_NAMED = 2;
const ARROWS = { u: "↑", d: "↓", l: "←", r: "→", s: "·" };

export function PlayBar(
  props: Uses<
    | "game"
    | "session"
    | "board"
    | "camera"
    | "sharedPlay"
    | "hands"
    | "playlist"
    | "raisedHands"
    | "bots"
    | "intended"
    | "dialog"
    | "published"
  > & { play: PlayView },
) {
  const { game, session, camera, hands, playlist, bots, play } = props;
  const voting = play.sharing === "vote";
  const steers = session.may(voting ? "edit" : "suggest");
  return (
    <>
      {play.frame.outcome === "won" && !play.poll ? <Win {...props} /> : <WhoMoves {...props} />}
      {session.may("suggest") || voting ? (
        <Pad
          key={playlist.round.value}
          game={game}
          hands={hands}
          frame={play.frame}
          moves={play.moves.length}
          mayRestart={steers}
        >
          {steers && bots.judges.value.length > 0 && <AdviceButtons {...props} />}
          <CloseUp game={game} camera={camera} frame={play.frame} />
        </Pad>
      ) : (
        <Watching {...props}>Watching the play · {count(play.moves.length, "move")}</Watching>
      )}
    </>
  );
}

function WhoMoves(props: Uses<"game" | "session" | "sharedPlay"> & { play: PlayView }) {
  const { session, sharedPlay, play } = props;
  const share = (sharing: Sharing, select: HTMLSelectElement) => {
    session.send({ type: "share_control", sharing });
    // Frees the arrow keys for moves.
    if (select.matches(":hover")) select.blur();
  };
  return (
    <div class="sharing island bar">
      {session.may("edit") ? (
        <Select label="Who moves" value={play.sharing} options={WAYS} onChoose={share} />
      ) : (
        <strong class="tally">{WAYS.find(([way]) => way === play.sharing)?.[1]}</strong>
      )}
      <div class="standing hstack" role="status">
        {play.sharing === "vote" ? (
          <Votes sharedPlay={sharedPlay} play={play} />
        ) : (
          <Standing {...props} />
        )}
      </div>
    </div>
  );
}

/** Who made the moves, unless this person is among them: later visitors also see a won play. */
function otherWinners({ moves }: PlayView): string | undefined {
  const names = [...new Set(moves.map(({ by }) => by).filter(Boolean))];
  if (names.includes(myName.value)) return undefined;
  const others = names.length - WINNERS_NAMED;
  const named = names
    .slice(0, WINNERS_NAMED)
    .map((name) => truncate(name).replace(/^The crowd$/, "the crowd"));
  return list(others > 0 ? [...named, count(others, "other")] : named);
}

function Win(
  props: Uses<
    "session" | "board" | "sharedPlay" | "playlist" | "intended" | "dialog" | "published"
  > & {
    play: PlayView;
  },
) {
  const { session, board, sharedPlay, playlist, intended, dialog, published, play } = props;
  const moves = play.moves.map(({ action }) => action).join("");
  const isNew = !board.solving && !(published.value && sameLevel(published.value, play.level));
  return (
    <Ending frame={play.frame} moves={moves.length} by={otherWinners(play)}>
      <Button small onClick={() => board.watch(play.level, moves)}>
        Replay
      </Button>
      {sharedPlay.win.value === moves && <MarkButton intended={intended} win={moves} />}
      {session.may("edit") && sharedPlay.win.value && isNew && (
        <Button small onClick={() => (dialog.value = "publish")}>
          <span>
            Publish<span class="wide-label"> this level</span>
          </span>
        </Button>
      )}
      <Onward key={playlist.round.value} {...props} />
    </Ending>
  );
}

function Standing(props: Uses<"game" | "session" | "sharedPlay"> & { play: PlayView }) {
  const { game, session, sharedPlay, play } = props;
  const { turn, moves } = play;
  const remark = sharedPlay.prediction.remark.value;
  if (turn === session.state.you.value) return <strong class="mine">Your turn</strong>;
  if (remark) return <>{remark}</>;
  if (turn !== null) return <>{truncate(session.nameOf(turn) ?? "Someone")}'s turn</>;
  const last = moves.at(-1);
  if (!last?.by)
    return <>{game.inspectable ? "Hold a piece to inspect it" : "Hold a cell to point it out"}</>;
  return <>{`${truncate(last.by)}: ${ACTIONS[last.action].label}`}</>;
}

const lookOf = (choice: Choice) =>
  choice === "undo" ? { label: "Undo", icon: Undo2 } : ACTIONS[choice];

function Votes({ sharedPlay, play }: Uses<"sharedPlay"> & { play: PlayView }) {
  const { poll, position } = play;
  if (!poll) return <>Vote with the arrows</>;
  const own = sharedPlay.vote.value;
  return (
    <>
      {poll.votes.map(([choice, votes]) => {
        const { label, icon: Icon } = lookOf(choice);
        const mine = own?.position === position && own.choice === choice;
        return (
          <span key={choice} class={mine ? "votes hstack mine" : "votes hstack"}>
            <Icon />
            <span class="sr-only">{label}: </span>
            {votes}
            {mine && <span class="sr-only">, yours among them</span>}
          </span>
        );
      })}
      <Countdown key={position} millis={poll.closes_in} />
    </>
  );
}

/** Ignores later values of `millis`, because changing the duration makes the animation jump. */
function Countdown({ millis }: { millis: number }) {
  const [first] = useState(millis);
  return <span class="countdown" style={{ animationDuration: `${first}ms` }} />;
}

export function PlayBanners({ sharedPlay, play }: Uses<"sharedPlay"> & { play: PlayView }) {
  return (
    <>
      <RuleChanges frame={play.frame} turn={play.moves.length} />
      <AdviceBanner sharedPlay={sharedPlay} play={play} />
      {play.frame.outcome === "lost" && <Ending frame={play.frame} moves={play.moves.length} />}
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
              <strong title={run.by}>{truncate(run.by || "Earlier")}</strong>{" "}
              {run.first === skipped && skipped > 0 && "… "}
              {run.moves.map(({ action }) => ARROWS[action]).join(" ")}
            </li>
          ))}
      </ul>
    </section>
  );
}
