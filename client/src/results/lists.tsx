// A level's ways to win, comments and attempts. Each row shows itself on the board.

import type { ComponentChildren } from "preact";
import type {
  AttemptStatus,
  AttemptSummary,
  LevelResults,
  TesterComment,
  WayTaken,
} from "../generated";
import { PlayerName } from "../playtest/Leaderboard";
import { Button } from "../ui/buttons";
import { count, moment } from "../wording";
import { duration } from "./figures";

interface Watching<T> {
  /** The id of the row that is on the board. */
  watched: string | undefined;
  onWatch: (row: T) => void;
}

function List({ title, children }: { title: string; children: ComponentChildren[] }) {
  if (children.length === 0) return null;
  return (
    <section class="section" aria-label={title}>
      <h3>{title}</h3>
      <ul class="watchable island">{children}</ul>
    </section>
  );
}

interface RowProps {
  shown: boolean;
  warns?: boolean;
  onClick: () => void;
  children: ComponentChildren;
}

function Row({ shown, warns, onClick, children }: RowProps) {
  return (
    <li>
      <button
        type="button"
        class={warns ? "warns" : undefined}
        aria-pressed={shown}
        onClick={onClick}
      >
        {children}
      </button>
    </li>
  );
}

const Unintended = () => <span class="label unintended">Unintended</span>;

export function Ways({ ways, watched, onWatch }: Watching<WayTaken> & { ways: WayTaken[] }) {
  return (
    <List title="Ways to win">
      {ways.map((way) => (
        <Row
          key={way.key}
          shown={watched === `way ${way.key}`}
          warns={way.intended === false}
          onClick={() => onWatch(way)}
        >
          <span class="hstack spread">
            <strong>{way.count === 0 ? "No wins yet" : count(way.count, "win")}</strong>
            {way.intended === false && <Unintended />}
            {way.intended && <span class="label won">Intended</span>}
          </span>
          {way.text}
        </Row>
      ))}
    </List>
  );
}

export function Comments(props: Watching<TesterComment> & { comments: TesterComment[] }) {
  return (
    <List title="Comments">
      {props.comments.map((comment) => (
        <Row
          key={comment.number}
          shown={props.watched === `comment ${comment.number}`}
          onClick={() => props.onWatch(comment)}
        >
          <span class="hstack spread">
            <PlayerName player={comment.player} />
            <small title={moment(comment.posted_at)}>
              {comment.moves ? `after ${count(comment.moves.length, "move")}` : "at the start"}
            </small>
          </span>
          {comment.text}
        </Row>
      ))}
    </List>
  );
}

const STATUSES: Record<AttemptStatus, string> = {
  playing: "Playing",
  won: "Won",
  gave_up: "Gave up",
};

/** How many attempts the server gives at a time. */
const PAGE = 200;

interface AttemptsProps extends Watching<AttemptSummary> {
  results: LevelResults;
  before: number | undefined;
  onPage: (before: number | undefined) => void;
}

export function Attempts({ results, watched, onWatch, before, onPage }: AttemptsProps) {
  const { attempts, ways } = results;
  const unintended = new Set(ways.filter((way) => way.intended === false).map(({ key }) => key));
  const last = attempts[PAGE - 1];
  return (
    <>
      <List title="Attempts">
        {attempts.map((attempt) => (
          <Row
            key={attempt.number}
            shown={watched === `attempt ${attempt.number}`}
            onClick={() => onWatch(attempt)}
          >
            <span class="hstack">
              <PlayerName {...attempt} />
              {attempt.way !== null && unintended.has(attempt.way) && <Unintended />}
              <span class={`label ${attempt.status}`}>{STATUSES[attempt.status]}</span>
            </span>
            <small title={moment(attempt.posted_at)}>{summary(attempt)}</small>
          </Row>
        ))}
      </List>
      {(last || before !== undefined) && (
        <div class="row">
          <Button small disabled={before === undefined} onClick={() => onPage(undefined)}>
            Newest attempts
          </Button>
          <Button small disabled={!last} onClick={() => onPage(last?.number)}>
            Older attempts
          </Button>
        </div>
      )}
    </>
  );
}

const summary = ({ millis, moves, undos, restarts }: AttemptSummary) =>
  [
    millis !== null && duration(millis),
    count(moves, "move"),
    undos > 0 && count(undos, "undo"),
    restarts > 0 && count(restarts, "restart"),
  ]
    .filter(Boolean)
    .join(" · ");
