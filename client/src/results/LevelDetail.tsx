// The results of one version of a level: its heat map or a replay, beside its lists.

import { ArrowLeft, ChevronLeft, ChevronRight, Flame } from "lucide-preact";
import { useMemo, useRef, useState } from "preact/hooks";
import { getAttempt, intendWay, levelResults } from "../api.generated";
import { gameOf } from "../games";
import type { AttemptSummary, LevelResults, TesterComment, VersionSummary } from "../generated";
import { nameOf } from "../packs/contents";
import { Player } from "../play/Player";
import { Playback } from "../play/playback";
import { SoloPlay } from "../play/solo";
import { RESTART, UNDO } from "../playtest/inputs";
import { Button, IconButton } from "../ui/buttons";
import { Failure } from "../ui/Failure";
import { Select } from "../ui/fields";
import { Notice } from "../ui/Notice";
import { toastError } from "../ui/toast";
import { useKeys } from "../ui/useKeys";
import { usePolled } from "../ui/usePolled";
import { count, moment, truncate } from "../wording";
import { AttemptPlayback } from "./attemptPlayback";
import { FIGURES, PlayingNow } from "./figures";
import { HeatMap } from "./HeatMap";
import { Attempts, Comments, Ways } from "./lists";

interface Props {
  link: { id: string; key: string };
  level: string;
  /** Its place in the pack, and the ids of the levels on each side. */
  number: number;
  previous?: string;
  next?: string;
  /** With null, goes back to all levels. */
  onOpen: (level: string | null) => void;
}

export function LevelDetail({ link, level, number, previous, next, onOpen }: Props) {
  const [version, setVersion] = useState<string>();
  const [before, setBefore] = useState<number>();
  const [changes, setChanges] = useState(0);
  const { value, error } = usePolled(
    () => levelResults({ ...link, level, version, before }),
    [link.key, version, before, changes],
  );
  const open = (id?: string) => () => id && onOpen(id);
  useKeys({ "[": open(previous), "]": open(next) });
  const choose = (chosen: string) => {
    setVersion(chosen);
    setBefore(undefined);
  };
  return (
    <div class="results">
      <header class="row">
        <IconButton
          icon={ArrowLeft}
          label="All levels"
          shortcut="Esc"
          onClick={() => onOpen(null)}
        />
        <h2>
          {number}. {value && nameOf(value)}
        </h2>
        {value && (
          <Select
            label="Version"
            value={value.version}
            options={value.versions.map((one) => [one.version, versionName(one)])}
            onChoose={choose}
          />
        )}
        <IconButton
          icon={ChevronLeft}
          label="Previous level"
          shortcut="["
          disabled={!previous}
          onClick={open(previous)}
        />
        <IconButton
          icon={ChevronRight}
          label="Next level"
          shortcut="]"
          disabled={!next}
          onClick={open(next)}
        />
      </header>
      <Failure error={error} />
      {value ? (
        <Version
          key={value.version}
          link={link}
          results={value}
          before={before}
          onPage={setBefore}
          onVersion={choose}
          onChange={() => setChanges(changes + 1)}
          onClose={() => onOpen(null)}
        />
      ) : (
        !error && <Notice busy title="Loading results…" />
      )}
    </div>
  );
}

function versionName({ version, current, given_at, attempts }: VersionSummary): string {
  const age = current ? "Current version" : `Version of ${moment(given_at ?? 0)}`;
  return `${age} (${version.slice(0, 6)}), ${count(attempts, "attempt")}`;
}

interface VersionProps extends Pick<Props, "link"> {
  results: LevelResults;
  before: number | undefined;
  onPage: (before: number | undefined) => void;
  onVersion: (version: string) => void;
  onChange: () => void;
  onClose: () => void;
}

interface Watched {
  /** Names its row in the lists. */
  id: string;
  caption: string;
  playback: Playback;
}

function Version({ link, results, before, onPage, onVersion, onChange, onClose }: VersionProps) {
  // Each answer has its own copy of the same grid, which must not reset the board.
  const [level] = useState(results.level);
  const play = useMemo(() => new SoloPlay(level), [level]);
  const [watched, setWatched] = useState<Watched | null>(null);
  const stage = useRef<HTMLDivElement>(null);
  useKeys({ escape: () => (watched ? setWatched(null) : onClose()) });

  const watch = (id: string, caption: string, playback: Playback) => {
    setWatched({ id, caption, playback });
    stage.current?.scrollIntoView({ block: "nearest" });
  };
  const watchAttempt = ({ number, player }: AttemptSummary) =>
    getAttempt({ ...link, number }).then(({ inputs, moves }) => {
      const playback = new AttemptPlayback(level, inputs || moves);
      watch(`attempt ${number}`, `${truncate(player)}'s attempt`, playback);
    }, toastError);
  const showComment = ({ number, player, text, moves }: TesterComment) => {
    const playback = new Playback(level, moves);
    playback.seek(moves.length);
    watch(`comment ${number}`, `${truncate(player)}: “${text}”`, playback);
  };

  const tally = results.versions.find(({ version }) => version === results.version);
  const played = results.versions.find(({ attempts }) => attempts > 0);
  const other = results.ways.find((way) => !way.intended && watched?.id === `way ${way.key}`);
  const intend = (moves: string) =>
    intendWay({ ...link, level: results.id }, { moves }).then(onChange, toastError);
  return (
    <div class="level-results">
      <div class="stage" ref={stage}>
        <div class="caption hstack spread">
          {watched ? (
            <>
              <p title={watched.caption}>{watched.caption}</p>
              <LastInput playback={watched.playback} />
              <Button small icon={Flame} title="Esc" onClick={() => setWatched(null)}>
                Heat map
              </Button>
            </>
          ) : (
            <>
              <p class="quiet">
                {tally?.current ? "The level as it is now" : "An earlier version of the level"}
              </p>
              <PlayingNow names={tally?.playing ?? []} />
              {tally?.attempts === 0 && played && (
                <Button small onClick={() => onVersion(played.version)}>
                  See the version that was played
                </Button>
              )}
            </>
          )}
        </div>
        {watched ? (
          <Player game={gameOf(level.game)} play={play} playback={watched.playback} />
        ) : (
          <HeatMap {...results} level={level} onComment={showComment} />
        )}
      </div>
      <div class="lists">
        {tally && (
          <dl class="tally-of island">
            {FIGURES.map(({ name, meaning, of }) => (
              <div key={name} title={meaning}>
                <dt>{name}</dt>
                <dd>{of(tally)}</dd>
              </div>
            ))}
          </dl>
        )}
        <Ways
          ways={results.ways}
          watched={watched?.id}
          onWatch={({ key, text, example }) =>
            watch(`way ${key}`, text, new Playback(level, example))
          }
        />
        {other && tally?.current && (
          <div class="row">
            <Button small onClick={() => intend(other.example)}>
              Mark as intended
            </Button>
          </div>
        )}
        <Comments comments={results.comments} watched={watched?.id} onWatch={showComment} />
        <Attempts
          results={results}
          watched={watched?.id}
          onWatch={watchAttempt}
          before={before}
          onPage={onPage}
        />
      </div>
    </div>
  );
}

/** Says why the board has just gone backwards. */
function LastInput({ playback }: { playback: Playback }) {
  const input = playback.moves[playback.step.value - 1];
  if (input !== UNDO && input !== RESTART) return null;
  return <span class="label">{input === UNDO ? "Undo" : "Restart"}</span>;
}
