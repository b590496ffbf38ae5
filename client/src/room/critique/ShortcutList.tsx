// The shortcuts that a bot has found, one for each idea that can be skipped: to watch, close or adopt.

import { Route, X } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import type { LevelShortcuts, Shortcut } from "../../generated";
import { Button, IconButton } from "../../ui/buttons";
import { count, truncate } from "../../wording";
import { ThinkLonger } from "../bots/Thinking";
import { WatchButton } from "../play/WatchButton";
import type { Uses } from "../room";

type Props = Uses<"session" | "board" | "bots" | "intended" | "shortcuts">;

export function ShortcutList(props: Props) {
  const { board, bots, intended, shortcuts } = props;
  const current = shortcuts.current.value;
  if (!current?.found.length || board.outdated.value) return null;
  const { by, found, against, looked_ms } = current;
  return (
    <section id="shortcuts" class="section" aria-label="Shortcuts" tabIndex={-1}>
      <h2>
        Shortcuts
        {intended.win.value === null && ` to your win in ${count(against.length, "move")}`}
      </h2>
      <ul class="stack">
        {found.map((shortcut) => (
          <Card key={shortcut.key} {...props} list={current} shortcut={shortcut} />
        ))}
      </ul>
      <p class="footnote quiet">
        {looked_ms === null || bots.thinking.value ? (
          `${truncate(by)} is looking for more…`
        ) : (
          <>
            There may be more. <ThinkLonger bots={bots} inText />
          </>
        )}
      </p>
    </section>
  );
}

function Card(props: Props & { list: LevelShortcuts; shortcut: Shortcut }) {
  const { board, intended, shortcuts, list, shortcut } = props;
  const { key, text, solution } = shortcut;
  const point = (shown: boolean) => () => {
    shortcuts.hovered.value = shown ? key : null;
  };
  // A card that goes while it is pointed at hears of no leaving.
  useEffect(() => point(false), []);
  const isClosing = shortcuts.closing.value?.answer.is === "awaited";
  return (
    <li
      class={shortcuts.hovered.value === key ? "shortcut stack shown" : "shortcut stack"}
      onPointerEnter={point(true)}
      onPointerLeave={(event) => event.pointerType !== "touch" && point(false)()}
      onFocusIn={point(true)}
      onFocusOut={point(false)}
    >
      <p>
        <strong>{text}</strong>
      </p>
      <div class="row">
        <WatchButton board={board} what="this shortcut" level={list.level} moves={solution} />
        {shortcuts.closer.value && (
          // Not `disabled`, which would drop the keyboard's focus.
          <Button
            small
            aria-disabled={isClosing}
            onClick={() => isClosing || shortcuts.close(shortcut)}
          >
            Close this shortcut
          </Button>
        )}
      </div>
      <Closing {...props} />
      <p class="footnote quiet">
        {count(solution.length, "move")}.{" "}
        {intended.mayMark(solution) && (
          <>
            Is it fine?{" "}
            <button type="button" class="link" onClick={() => intended.mark(solution)}>
              Make it the intended one
            </button>
          </>
        )}
      </p>
    </li>
  );
}

/** What has come of this person's request to close a shortcut. */
function Closing({ session, shortcuts, shortcut }: Props & { shortcut: Shortcut }) {
  const closing = shortcuts.closing.value;
  if (!closing || closing.key !== shortcut.key) return null;
  const { bot, answer } = closing;
  const name = truncate(session.nameOf(bot) ?? "The bot");
  const proposed = session.state.proposals.value.filter(({ peer }) => peer === bot).length;
  if (answer.is === "proposed" && proposed === 0) return null;
  return (
    <p class="closing hstack" role="status">
      {answer.is === "awaited" && <span class="spinner" />}
      {answer.is === "awaited" && `${name} is looking for the smallest change…`}
      {answer.is === "proposed" && `${name} has made ${count(proposed, "proposal")}, above.`}
      {answer.is === "replied" && `${name}: ${answer.text}`}
    </p>
  );
}

/** Tells of shortcuts that nothing else in sight mentions. */
export function ShortcutNotice(props: Uses<"board" | "intended" | "shortcuts" | "tab">) {
  const { board, intended, shortcuts, tab } = props;
  const current = shortcuts.current.value;
  const [dismissed, setDismissed] = useState<string>();
  const isTold = tab.value === "Design" || intended.win.value !== null;
  if (!current?.found.length || board.outdated.value || isTold) return null;
  if (dismissed === current.against) return null;
  return (
    <section class="finding island" aria-label="Shortcuts found" aria-live="polite">
      <Route />
      <p>
        <strong>{truncate(current.by)}</strong> found {count(current.found.length, "shortcut")} to
        your win.
      </p>
      <IconButton icon={X} label="Dismiss" onClick={() => setDismissed(current.against)} />
      <Button small onClick={() => (tab.value = "Design")}>
        Show
      </Button>
    </section>
  );
}
