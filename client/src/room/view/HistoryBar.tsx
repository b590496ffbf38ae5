// The slider through a room's versions, and what can be done with one.

import { Bookmark, BookmarkX, CopyPlus, RotateCcw, StepBack, StepForward, X } from "lucide-preact";
import { useState } from "preact/hooks";
import { copyRoom, nameVersion, unnameVersion } from "../../api";
import type { Version, Work } from "../../generated";
import { enter } from "../../pages/openRoom";
import { Failure } from "../../ui/Failure";
import { IconButton } from "../../ui/IconButton";
import { LimitedInput } from "../../ui/LimitedInput";
import { toast } from "../../ui/toast";
import { useKeys } from "../../ui/useKeys";
import { useRequest } from "../../ui/useRequest";
import { brief, briefByline, count, list, moment } from "../../wording";
import { nthColour } from "../colours";
import type { Room } from "../room";
import type { Timeline } from "../timeline";

interface Props {
  room: Room;
  timeline: Timeline;
}

export function HistoryBar({ room, timeline }: Props) {
  const versions = timeline.versions.value;
  const version = timeline.version.value;
  const index = timeline.index.value;
  const back = () => timeline.seek(timeline.index.value - 1);
  const on = () => timeline.seek(timeline.index.value + 1);
  useKeys({ arrowleft: back, arrowright: on });
  const label = ({ name, at }: Version) => name ?? moment(at);
  return (
    <section class="history island" aria-label="History">
      <div class="row spread">
        <select
          aria-label="Versions"
          value={index}
          onChange={(event) => timeline.seek(Number(event.currentTarget.value))}
        >
          {versions.map((one, place) => (
            <option key={one.id} value={place}>
              {one.name ? `★ ${brief(one.name)} · ${moment(one.at)}` : moment(one.at)}
            </option>
          ))}
        </select>
        <IconButton
          icon={X}
          label="Close the history"
          shortcut="Esc"
          onClick={() => room.stage.edit()}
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
      {version && <Actions room={room} timeline={timeline} version={version} />}
    </section>
  );
}

/** Each is numbered and coloured as their cells are on the board. */
function Authors({ work }: { work: Work[] | undefined }) {
  const did = ({ cells, resized }: Work) =>
    list(
      [cells.length > 0 && count(cells.length, "cell"), resized && "the size"].filter(
        (part) => part !== false,
      ),
    );
  return (
    <ul class="authors">
      {work?.length === 0 && <li class="quiet">Nobody changed the grid in this version.</li>}
      {work?.map((part, place) => (
        <li key={part}>
          <span class="badge" style={{ background: nthColour(place) }}>
            {place + 1}
          </span>
          <strong title={part.author.name}>{briefByline([part.author])}</strong> changed {did(part)}
        </li>
      ))}
    </ul>
  );
}

function Actions({ room, timeline, version }: Props & { version: Version }) {
  const { busy, error, run } = useRequest();
  const [name, setName] = useState("");
  const content = timeline.ready.value ? timeline.content.value : undefined;
  const current = !room.stage.outdated.value;
  const restore = () => {
    if (!content) return;
    room.painter.replace(content.level);
    room.stage.edit();
    toast({ text: "Restored. Undo takes it back." });
  };
  const copy = () => run(() => copyRoom(room.connection, version.id).then(enter));
  const unname = () =>
    run(() => unnameVersion(room.connection, version.id).then(() => timeline.refresh()));
  const save = async () => {
    await nameVersion(room.connection, name.trim());
    setName("");
    await timeline.refresh();
  };
  return (
    <>
      <Failure error={error} />
      <div class="row">
        {room.may("edit") && current && (
          <form
            class="naming"
            onSubmit={(event) => {
              event.preventDefault();
              void run(save);
            }}
          >
            <LimitedInput
              aria-label="Version name"
              placeholder="Name it to keep it"
              kind="name"
              value={name}
              onInput={(event) => setName(event.currentTarget.value)}
            />
            <button type="submit" class="button" disabled={busy || !name.trim()}>
              <Bookmark />
              Keep
            </button>
          </form>
        )}
        {room.may("edit") && !current && (
          <button type="button" class="button primary" disabled={!content} onClick={restore}>
            <RotateCcw />
            Restore this version
          </button>
        )}
        <button type="button" class="button" disabled={busy} onClick={copy}>
          <CopyPlus />
          Make a copy
        </button>
        {room.may("owner") && version.name !== null && (
          <IconButton icon={BookmarkX} label="Take the name off" disabled={busy} onClick={unname} />
        )}
      </div>
    </>
  );
}
