// Plays an ordered list of levels alone. It fills the window, in place of a page.

import "../styles/pack-player.css";
import { untracked } from "@preact/signals";
import { ArrowLeft, ChevronLeft, ChevronRight, LayoutGrid, PartyPopper } from "lucide-preact";
import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { gameOf } from "../games";
import type { Frame, GameId } from "../generated";
import { Button, IconButton, ThemeButton } from "../ui/buttons";
import { Dialog } from "../ui/dialogs";
import { Notice } from "../ui/Notice";
import { useKeys } from "../ui/useKeys";
import { useTitle } from "../ui/useTitle";
import { count } from "../wording";
import { type CourseLevel, type Place, placeAfter, resumedPlace } from "./course";
import { LevelPicker } from "./LevelPicker";
import type { Observed } from "./observed";
import { PersonalBest } from "./PersonalBest";
import { Player } from "./Player";
import { hasWon, progressOf } from "./progress";
import { hasRules, Rules } from "./Rules";
import { useResumed, useUpcoming } from "./useResumed";

interface Props<L extends CourseLevel> {
  title: string;
  game: GameId;
  levels: L[];
  /** The index to begin at. Without it, play goes on where it was left. */
  start?: number;
  /** Adds a way back to the page that it replaces. */
  onClose?: () => void;
  noHints?: boolean;
  /** More for the header. */
  tools?: ComponentChildren;
  /** More for under the board, made anew for each level. */
  footer?: (level: L, play: Observed) => ComponentChildren;
  /** More buttons for the pack's end. */
  ending?: ComponentChildren;
}

export function PackPlayer<L extends CourseLevel>(props: Props<L>) {
  const { title, start, onClose } = props;
  // A list that its team is editing must not change under a play.
  const [levels] = useState(props.levels);
  const [place, setPlace] = useState<Place>(() => start ?? untracked(() => resumedPlace(levels)));
  const [picking, setPicking] = useState(false);
  const index = place === "end" ? levels.length : place;
  const entry = levels[index];
  const go = (to: number) => {
    if (levels[to]) setPlace(to);
    setPicking(false);
  };
  useTitle(entry ? `${entry.name} · ${title}` : title);
  useKeys({ "[": () => go(index - 1), "]": () => go(index + 1), l: () => setPicking(true) });

  return (
    <div class="pack-player">
      <header>
        <div class="hstack">
          {onClose && <IconButton icon={ArrowLeft} label="Back to the pack" onClick={onClose} />}
          <strong class="pack-name" title={title}>
            {title}
          </strong>
        </div>
        {levels.length > 0 && (
          <nav class="island bar" aria-label="Levels">
            <IconButton
              icon={ChevronLeft}
              label="Previous level"
              shortcut="["
              disabled={index === 0}
              onClick={() => go(index - 1)}
            />
            <button
              type="button"
              class="tab"
              title="Choose a level (L)"
              onMouseDown={(event) => event.preventDefault()}
              onClick={() => setPicking(true)}
            >
              <LayoutGrid />
              {entry ? `Level ${index + 1} of ${levels.length}` : "Levels"}
            </button>
            <IconButton
              icon={ChevronRight}
              label="Skip this level"
              shortcut="]"
              disabled={index + 1 >= levels.length}
              onClick={() => go(index + 1)}
            />
          </nav>
        )}
        <div class="hstack tools">
          {props.tools}
          <ThemeButton />
        </div>
      </header>
      {entry ? (
        <Stage
          key={index}
          game={props.game}
          levels={levels}
          entry={entry}
          after={(isFirstWin) => placeAfter(levels, index, isFirstWin)}
          onGo={setPlace}
          footer={props.footer}
          noHints={props.noHints}
        />
      ) : (
        <End levels={levels} onGo={go}>
          {props.ending}
        </End>
      )}
      {picking && (
        <Dialog
          title={`${levels.filter(hasWon).length} of ${count(levels.length, "level")} won`}
          onClose={() => setPicking(false)}
        >
          <div class="chooser">
            <LevelPicker levels={levels} current={index} onPick={go} />
          </div>
        </Dialog>
      )}
    </div>
  );
}

interface StageProps<L extends CourseLevel>
  extends Pick<Props<L>, "game" | "levels" | "footer" | "noHints"> {
  entry: L;
  after: (isFirstWin: boolean) => Place;
  onGo: (place: Place) => void;
}

function Stage<L extends CourseLevel>(props: StageProps<L>) {
  const { game, levels, entry, after, onGo, footer, noHints } = props;
  const play = useResumed(entry.level);
  const [isFirstWin] = useState(() => untracked(() => !hasWon(entry)));
  const next = play.frame.value?.outcome === "won" ? after(isFirstWin) : undefined;
  useUpcoming(typeof next === "number" ? levels[next]?.level : undefined);
  const goOn = () => next !== undefined && onGo(next);
  useKeys(next === undefined ? {} : { enter: goOn });
  return (
    <main class="pack-stage">
      <div class="level-name">
        <h1 title={entry.name}>{entry.name}</h1>
        <PersonalBest of={entry} />
        {entry.lesson && <p class="quiet">{entry.lesson}</p>}
      </div>
      <Player game={gameOf(game)} play={play} noHints={noHints}>
        <Button small primary aria-keyshortcuts="Enter" onClick={goOn}>
          {next === "end" ? "Finish" : "Next level"}
          <span class="key-hint" aria-hidden="true">
            Enter
          </span>
        </Button>
      </Player>
      <RulesInForce game={game} frame={play.frame.value} />
      {footer?.(entry, play)}
    </main>
  );
}

/** Its place is kept from the start, so that the board stays put as rules come and go. */
function RulesInForce({ game, frame }: { game: GameId; frame: Frame | undefined }) {
  if (!hasRules(gameOf(game))) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing to focus.
    <div class="rules-in-force" tabIndex={0}>
      {frame && <Rules game={gameOf(game)} rules={frame.rules} />}
    </div>
  );
}

interface EndProps {
  levels: CourseLevel[];
  onGo: (index: number) => void;
  children: ComponentChildren;
}

function End({ levels, onGo, children }: EndProps) {
  const won = levels.filter(hasWon).length;
  const left = levels.findIndex((level) => !hasWon(level));
  const bests = levels.flatMap(({ level }) => progressOf(level)?.best ?? []);
  const moves = bests.reduce((sum, best) => sum + best, 0);
  useKeys({ enter: () => onGo(left) });
  if (levels.length === 0)
    return <Notice title="This pack has no levels yet" text="Come back when it has some." />;
  return (
    <main class="pack-end">
      <div class="notice" role="status">
        {left < 0 && <PartyPopper />}
        <h1>{left < 0 ? "You won every level!" : `You won ${won} of ${levels.length} levels`}</h1>
        {bests.length === won && <p>Your best wins come to {count(moves, "move")}.</p>}
        <div class="row">
          {left >= 0 && (
            <Button primary onClick={() => onGo(left)}>
              Go back to level {left + 1}
            </Button>
          )}
          {children}
        </div>
      </div>
      <LevelPicker levels={levels} onPick={onGo} />
    </main>
  );
}
