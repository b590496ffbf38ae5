// A playtest's results, for the pack's team: each level's figures, and the leaderboard.

import "../styles/playtest.css";
import "../styles/results.css";
import { MessageSquare, Trash2 } from "lucide-preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { clearResults, packResults } from "../api.generated";
import type { LevelSummary } from "../generated";
import { nameOf } from "../packs/contents";
import { Leaderboard } from "../playtest/Leaderboard";
import { Button } from "../ui/buttons";
import { Confirm } from "../ui/dialogs";
import { Failure } from "../ui/Failure";
import { Notice } from "../ui/Notice";
import { usePolled } from "../ui/usePolled";
import { count } from "../wording";
import { FIGURES, PlayingNow } from "./figures";
import { LevelDetail } from "./LevelDetail";

const rowId = (level: string | null) => `results-of-${level}`;

export function Results({ pack: { id }, keyText }: { pack: { id: string }; keyText: string }) {
  const link = { id, key: keyText };
  const [opened, setOpened] = useState<string | null>(null);
  const [clearing, setClearing] = useState(false);
  const [clearings, setClearings] = useState(0);
  const { value, error } = usePolled(() => packResults(link), [id, keyText, opened, clearings]);
  const left = useRef<string | null>(null);
  // Coming back from a level, the keyboard and the scroll are where they were.
  useLayoutEffect(() => {
    if (opened !== null) scrollTo(0, 0);
    else document.getElementById(rowId(left.current))?.focus();
    left.current = opened;
  }, [opened]);
  if (!value) return error ? <Failure error={error} /> : <Notice busy title="Loading results…" />;

  const { levels, testers } = value;
  const index = levels.findIndex((level) => level.id === opened);
  if (opened !== null && index >= 0) {
    const [previous, next] = [levels[index - 1]?.id, levels[index + 1]?.id];
    const way = { number: index + 1, previous, next, onOpen: setOpened };
    return <LevelDetail key={opened} link={link} level={opened} {...way} />;
  }
  if (levels.every(({ attempts, comments }) => attempts + comments === 0)) {
    return (
      <div class="results">
        <Failure error={error} />
        <Notice
          title="Nobody has played yet"
          text="Send testers the play link from Share. Their attempts show here while they play."
        />
      </div>
    );
  }
  const clear = () => clearResults(link).then(() => setClearings(clearings + 1));
  return (
    <div class="results">
      <Failure error={error} />
      <section class="stack" aria-label="Results by level">
        <header class="row spread">
          <h2>{count(testers, "tester")}</h2>
          <Button small icon={Trash2} onClick={() => setClearing(true)}>
            Clear results
          </Button>
        </header>
        <div class="island">
          <table class="figures by-level">
            <thead>
              <tr>
                <th scope="col">Level</th>
                {FIGURES.map(({ name, meaning }) => (
                  <th key={name} scope="col" title={meaning}>
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {levels.map((level, index) => (
                <Row key={level.id} number={index + 1} level={level} onOpen={setOpened} />
              ))}
            </tbody>
          </table>
        </div>
        <p class="quiet">Time and moves are medians. Choose a level to see where testers went.</p>
      </section>
      <section class="stack" aria-label="Leaderboard">
        <h2>Leaderboard</h2>
        <div class="island">
          <Leaderboard link={link} />
        </div>
      </section>
      {clearing && (
        <Confirm
          title="Clear the results?"
          verb="Clear"
          action={clear}
          onClose={() => setClearing(false)}
        >
          This deletes every attempt and comment, and empties the leaderboard. It cannot be undone.
        </Confirm>
      )}
    </div>
  );
}

function Row(props: { number: number; level: LevelSummary; onOpen: (id: string) => void }) {
  const { level } = props;
  const { attempts, wins, gave_up, ways, comments, versions } = level;
  const share = (part: number) => ({ width: `${(100 * part) / attempts}%` });
  const isEdited = versions.some((version) => !version.current && version.attempts > 0);
  return (
    <tr class={attempts === 0 ? "quiet" : undefined}>
      <th scope="row">
        <div class="row">
          <span class="ordinal">{props.number}</span>
          <button
            type="button"
            id={rowId(level.id)}
            title={level.name}
            onClick={() => props.onOpen(level.id)}
          >
            {nameOf(level)}
          </button>
          {ways > 1 && <span class="label unintended">{ways} ways to win</span>}
          {isEdited && <span class="label">Includes earlier versions</span>}
          {comments > 0 && (
            <span class="label" role="img" aria-label={count(comments, "comment")}>
              <MessageSquare />
              {comments}
            </span>
          )}
          <PlayingNow names={level.playing} />
          {attempts > 0 && (
            <span class="outcomes">
              <span class="won" style={share(wins)} />
              <span class="gave_up" style={share(gave_up)} />
            </span>
          )}
        </div>
      </th>
      {FIGURES.map(({ name, of }) => (
        <td key={name}>{of(level)}</td>
      ))}
    </tr>
  );
}
