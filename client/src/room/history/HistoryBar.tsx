// The slider through a room's versions, and what can be done with one.

import { Bookmark, BookmarkX, CopyPlus, RotateCcw, StepBack, StepForward, X } from "lucide-preact";
import { useState } from "preact/hooks";
import { copyRoom, nameVersion, unnameVersion } from "../../api.generated";
import type { Version, Work } from "../../generated";
import { enter } from "../../pages/openRoom";
import { Button, IconButton } from "../../ui/buttons";
import { Failure } from "../../ui/Failure";
import { Form, LimitedInput, Select } from "../../ui/fields";
import { toast } from "../../ui/toast";
import { useKeys } from "../../ui/useKeys";
import { useRequest } from "../../ui/useRequest";
import { count, list, moment, shortByline, truncate } from "../../wording";
import { nthColour } from "../connection/session";
import type { Uses } from "../room";
import type { Timeline } from "./timeline";

export function HistoryBar(props: Uses<"session" | "editing" | "board"> & { timeline: Timeline }) {
  const { board, timeline } = props;
  const versions = timeline.versions.value;
  const version = timeline.version.value;
  const index = timeline.index.value;
  const back = () => timeline.seek(timeline.index.value - 1);
  const on = () => timeline.seek(timeline.index.value + 1);
  useKeys({ arrowleft: back, arrowright: on });
  const options = versions.map(({ name, at }, place): [number, string] => [
    place,
    name ? `★ ${truncate(name)} · ${moment(at)}` : moment(at),
  ]);
  const label = ({ name, at }: Version) => name ?? moment(at);
  return (
    <section class="history stack island" aria-label="History">
      <div class="row spread">
        <Select
          label="Versions"
          value={index}
          options={options}
          onChoose={(to) => timeline.seek(to)}
        />
        <IconButton
          icon={X}
          label="Close the history"
          shortcut="Esc"
          onClick={() => board.edit()}
        />
      </div>
      <div class="scrubber bar">
        <IconButton
          icon={StepBack}
          label="Older version"
          shortcut="←"
          disabled={index === 0}
          onClick={back}
        />
        <input
          type="range"
          aria-label="Version"
          aria-valuetext={version && label(version)}
          min={0}
          max={Math.max(versions.length - 1, 0)}
          value={index}
          onInput={(event) => timeline.seek(event.currentTarget.valueAsNumber)}
        />
        <IconButton
          icon={StepForward}
          label="Newer version"
          shortcut="→"
          disabled={index >= versions.length - 1}
          onClick={on}
        />
      </div>
      <Authors work={timeline.content.value?.work} />
      <Failure error={timeline.error.value ?? undefined} />
      {version && <Actions {...props} version={version} />}
    </section>
  );
}

/** Each is numbered and coloured as their cells are on the board. */
function Authors({ work }: { work: Work[] | undefined }) {
  const did = ({ cells, resized }: Work) =>
    list([cells.length > 0 ? count(cells.length, "cell") : [], resized ? "the size" : []].flat());
  return (
    <ul class="authors">
      {work?.length === 0 && <li class="quiet">Nobody changed the grid in this version.</li>}
      {work?.map((part, place) => (
        <li key={part}>
          <span class="badge" style={{ background: nthColour(place) }}>
            {place + 1}
          </span>
          <strong title={part.author.name}>{shortByline([part.author])}</strong> changed {did(part)}
        </li>
      ))}
    </ul>
  );
}

function Actions(
  props: Uses<"session" | "editing" | "board"> & { timeline: Timeline; version: Version },
) {
  const { session, editing, board, timeline, version } = props;
  const { busy, error, run } = useRequest();
  const [name, setName] = useState("");
  const content = timeline.ready.value ? timeline.content.value : undefined;
  const current = !board.outdated.value;
  const restore = () => {
    if (!content) return;
    editing.levelEditor.replace(content.level);
    board.edit();
    toast({ text: "Restored. Undo takes it back." });
  };
  const copy = () => run(() => copyRoom(session.connection, { version: version.id }).then(enter));
  const unname = () =>
    run(() =>
      unnameVersion({ ...session.connection, version: version.id }).then(() => timeline.refresh()),
    );
  const save = async () => {
    await nameVersion(session.connection, { name: name.trim() });
    setName("");
    await timeline.refresh();
  };
  return (
    <>
      <Failure error={error} />
      <div class="row">
        {session.may("edit") && current && (
          <Form class="naming hstack" onSubmit={() => run(save)}>
            <LimitedInput
              aria-label="Version name"
              placeholder="Name it to keep it"
              kind="name"
              value={name}
              onText={setName}
            />
            <Button type="submit" icon={Bookmark} disabled={busy || !name.trim()}>
              Keep
            </Button>
          </Form>
        )}
        {session.may("edit") && !current && (
          <Button primary icon={RotateCcw} disabled={!content} onClick={restore}>
            Restore this version
          </Button>
        )}
        <Button icon={CopyPlus} disabled={busy} onClick={copy}>
          Make a copy
        </Button>
        {session.may("owner") && version.name !== null && (
          <IconButton icon={BookmarkX} label="Take the name off" disabled={busy} onClick={unname} />
        )}
      </div>
    </>
  );
}
