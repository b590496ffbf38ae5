// Starts a room or a pack from pasted text or files, which may hold many levels.

import { LayoutGrid } from "lucide-preact";
import { useState } from "preact/hooks";
import { type Chosen, takingDrops } from "../files/chosen";
import { FileButtons } from "../files/FileButtons";
import { PassedOver } from "../files/PassedOver";
import { type Reading, readUploads } from "../files/reading";
import { uploadsOf } from "../files/uploads";
import type { ReadLevel } from "../generated";
import { startPackFrom } from "../packs/starting";
import { Button } from "../ui/buttons";
import { Dialog } from "../ui/dialogs";
import { Failure } from "../ui/Failure";
import { Form, LIMITS } from "../ui/fields";
import { toast } from "../ui/toast";
import { useRequest } from "../ui/useRequest";
import { count } from "../wording";
import { LevelCard } from "./LevelCards";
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
  if (remarks.length > 0) toast({ text: `Opened, but ${remarks.join(", and ")}.` });
}

export function Import() {
  const [text, setText] = useState("");
  const [choices, setChoices] = useState<(Reading & { files: Chosen[] }) | null>(null);
  const { busy, error, run } = useRequest();

  const read = (chosen: Chosen[] | Promise<Chosen[]>) =>
    run(async () => {
      const files = await chosen;
      const uploads = await uploadsOf(files);
      // To choose from these would take a request for each file.
      if (uploads.bodies.length > LEVELS_A_PAGE) return startPackFrom(files);
      const reading = await readUploads(uploads);
      const { levels, passedOver } = reading;
      const [first] = levels;
      if (!first) throw new Error("There is no level in that. Give rows of tiles or a level file.");
      if (levels.length > 1) setChoices({ ...reading, files });
      else if ("error" in first) throw new Error(first.error);
      else {
        await open(first);
        if (passedOver.length > 0) toast({ text: `Passed over: ${passedOver.join("; ")}.` });
      }
    });

  return (
    <>
      <Form
        class="import island"
        onSubmit={() => read([{ path: "", file: new Blob([text]) }])}
        {...takingDrops(read)}
      >
        <label for="level-text">Or start from a level you have</label>
        <textarea
          id="level-text"
          rows={6}
          wrap="off"
          spellcheck={false}
          placeholder="Paste rows of tiles or JSON, or drop files here: a Baba Is You level's .l and .ld, a folder or a zip"
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <Failure error={error} />
        <div class="row spread">
          <FileButtons disabled={busy} onFiles={read}>
            Choose files
          </FileButtons>
          <Button type="submit" primary disabled={busy || !text.trim()}>
            Open in a room
          </Button>
        </div>
      </Form>
      {choices && <Chooser {...choices} onClose={() => setChoices(null)} />}
    </>
  );
}

function Chooser(props: Reading & { files: Chosen[]; onClose: () => void }) {
  const [shown, setShown] = useState(LEVELS_A_PAGE);
  const { busy, error, run } = useRequest();
  const readable = props.levels.filter((level): level is Readable => !("error" in level));
  const unreadable = props.levels.filter((level) => "error" in level);
  return (
    <Dialog title={`Found ${count(readable.length, "level")}`} onClose={props.onClose}>
      {readable.length > 0 && (
        <div class="row">
          <Button
            primary
            autofocus
            icon={LayoutGrid}
            disabled={busy}
            onClick={() => run(() => startPackFrom(props.files))}
          >
            Open as a pack
          </Button>
          <span class="quiet">or choose one level to open in a room.</span>
        </div>
      )}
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
        <PassedOver phrases={props.passedOver} />
        <ul class="cards">
          {readable.slice(0, shown).map((choice) => (
            <LevelCard
              key={choice}
              level={choice.level}
              title={choice.name || `Level ${choice.id}`}
              disabled={busy}
              onClick={() => run(() => open(choice))}
            >
              {choice.author && <span class="quiet">{choice.author}</span>}
            </LevelCard>
          ))}
        </ul>
        {shown < readable.length && (
          <Button onClick={() => setShown(shown + LEVELS_A_PAGE)}>
            Show more of the {readable.length}
          </Button>
        )}
      </div>
    </Dialog>
  );
}
