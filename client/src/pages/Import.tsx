// Starts a room from pasted text or a file, which may hold many levels.

import { useState } from "preact/hooks";
import { readLevels } from "../api";
import { Thumbnail } from "../board/pictures";
import type { GameInfo, ReadLevel } from "../generated";
import { gameOf } from "../level/grid";
import { Dialog } from "../ui/Dialog";
import { Failure } from "../ui/Failure";
import { FileButton } from "../ui/FileButton";
import { LIMITS } from "../ui/LimitedInput";
import { toast } from "../ui/toast";
import { useRequest } from "../ui/useRequest";
import { count } from "../wording";
import { openRoom } from "./openRoom";

type Readable = Exclude<ReadLevel, { error: string }>;

/** Each thumbnail is a canvas, and a file can hold thousands of levels. */
const LEVELS_A_PAGE = 48;

async function open({ level, text, name, author, remarks }: Readable) {
  const title = [...(name ?? "").trim()];
  if (title.length > LIMITS.title) title.splice(LIMITS.title - 1, title.length, "…");
  await openRoom({
    game: level.game,
    level: text,
    title: title.join(""),
    author: author ?? undefined,
  });
  if (remarks.length > 0) toast({ text: `From this file, ${remarks.join("; ")}.` });
}

export function Import({ games }: { games: GameInfo[] }) {
  const [text, setText] = useState("");
  const [choices, setChoices] = useState<ReadLevel[] | null>(null);
  const { busy, error, run } = useRequest();

  const read = (source: Blob | string) =>
    run(async () => {
      const levels = await readLevels(source);
      const [first] = levels;
      if (!first) throw new Error("There is no level in that. Give rows of tiles or a level file.");
      if (levels.length > 1) setChoices(levels);
      else if ("error" in first) throw new Error(first.error);
      else await open(first);
    });

  return (
    <>
      <form
        class="import island"
        onSubmit={(event) => {
          event.preventDefault();
          void read(text);
        }}
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          const file = event.dataTransfer?.files[0];
          if (!file) return;
          event.preventDefault();
          void read(file);
        }}
      >
        <label for="level-text">Or start from a level you have</label>
        <textarea
          id="level-text"
          rows={6}
          wrap="off"
          spellcheck={false}
          placeholder="Paste rows of tiles or JSON, or drop a file here"
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <Failure error={error} />
        <div class="row spread">
          <FileButton label="Choose a file" onFile={read} />
          <button type="submit" class="button primary" disabled={busy || !text.trim()}>
            Open in a room
          </button>
        </div>
      </form>
      {choices && <Chooser games={games} levels={choices} onClose={() => setChoices(null)} />}
    </>
  );
}

function Chooser(props: { games: GameInfo[]; levels: ReadLevel[]; onClose: () => void }) {
  const [shown, setShown] = useState(LEVELS_A_PAGE);
  const { busy, error, run } = useRequest();
  const readable = props.levels.filter((level): level is Readable => !("error" in level));
  const unreadable = props.levels.filter((level) => "error" in level);
  return (
    <Dialog title="Choose a level" onClose={props.onClose}>
      <Failure error={error} />
      <div class="chooser">
        {unreadable.length > 0 && (
          <details class="failure" open={unreadable.length <= 5}>
            <summary>{count(unreadable.length, "level")} could not be read</summary>
            {unreadable.map((level) => (
              <p key={level}>
                <strong>Level {level.id}:</strong> {level.error}
              </p>
            ))}
          </details>
        )}
        <ul class="cards">
          {readable.slice(0, shown).map((choice) => (
            <li key={choice}>
              <button
                type="button"
                class="card"
                autofocus
                disabled={busy}
                onClick={() => run(() => open(choice))}
              >
                <Thumbnail game={gameOf(props.games, choice.level.game)} level={choice.level} />
                <strong>{choice.name || `Level ${choice.id}`}</strong>
                {choice.author && <span class="quiet">{choice.author}</span>}
              </button>
            </li>
          ))}
        </ul>
        {shown < readable.length && (
          <button type="button" class="button" onClick={() => setShown(shown + LEVELS_A_PAGE)}>
            Show more of the {readable.length}
          </button>
        )}
      </div>
    </Dialog>
  );
}
