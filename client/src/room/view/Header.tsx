// The top of a room: its title and size, edit or play, who is here, share and publish.

import { Eye, Gamepad2, Link2, Pencil, Upload } from "lucide-preact";
import { useState } from "preact/hooks";
import { fits, LimitedInput } from "../../ui/LimitedInput";
import { useKeys } from "../../ui/useKeys";
import { useTitle } from "../../ui/useTitle";
import type { Room } from "../room";
import { Avatar } from "./Avatar";
import { GridSize } from "./GridSize";
import { RoomMenu } from "./RoomMenu";
import { SavingState } from "./Saving";

const MAX_FACES = 4;

export function Header({ room }: { room: Room }) {
  const title = room.document.title.value;
  useTitle(title || "Untitled level");
  const open = (dialog: "share" | "publish") => () => {
    room.dialog.value = dialog;
  };
  return (
    <header class="top">
      <div class="identity island bar">
        <RoomMenu room={room} />
        <Title room={room} />
        <GridSize room={room} />
        {room.may("edit") && <SavingState room={room} />}
      </div>
      <ModeSwitch room={room} />
      <div class="actions island bar">
        <Faces room={room} />
        <button
          type="button"
          class={room.solving ? "button primary" : "button"}
          data-tour="share"
          onClick={open("share")}
        >
          <Link2 />
          <span class="wide-label">Share</span>
        </button>
        {room.may("edit") && !room.solving && (
          <button type="button" class="button primary" onClick={open("publish")}>
            <Upload />
            <span class="wide-label">Publish</span>
          </button>
        )}
      </div>
    </header>
  );
}

function Title({ room }: { room: Room }) {
  // Held back while it is too long.
  const [typed, setTyped] = useState<string | null>(null);
  const title = typed ?? room.document.title.value;
  return (
    <LimitedInput
      kind="title"
      class="title"
      aria-label="Title"
      placeholder="Untitled level"
      title={title}
      readOnly={!room.may("edit")}
      value={title}
      onInput={({ currentTarget: { value } }) => {
        setTyped(fits("title", value) ? null : value);
        if (fits("title", value)) room.document.rename(value);
      }}
      onKeyDown={(event) => event.key === "Enter" && event.currentTarget.blur()}
    />
  );
}

function ModeSwitch({ room }: { room: Room }) {
  const { stage } = room;
  const mode = stage.mode.value.is;
  const player = room.may("suggest");
  const playable = player || room.control.play.value !== null;
  const edit = () => {
    room.following.value = null;
    stage.edit();
  };
  const play = () => {
    room.following.value = null;
    if (playable) stage.play();
  };
  useKeys({ p: mode === "play" ? edit : play, ...(mode !== "edit" && { escape: edit }) });
  const makerLabel = room.suggesting.value ? "Suggest" : "Edit";
  return (
    <div class="modes island bar">
      <button type="button" class="tab" aria-pressed={mode === "edit"} onClick={edit}>
        {player ? <Pencil /> : <Eye />}
        {player ? makerLabel : "Level"}
      </button>
      <button
        type="button"
        class="tab"
        title={playable ? "Play together (P)" : "Nobody is playing yet"}
        aria-pressed={mode === "play"}
        disabled={!playable}
        onClick={play}
      >
        <Gamepad2 />
        Play
        {mode !== "play" && stage.othersPlaying.value && <span class="badge">live</span>}
      </button>
    </div>
  );
}

function Faces({ room }: { room: Room }) {
  const people = room.control.peers.value.filter(({ bot }) => !bot);
  const spectators = room.control.spectators.value;
  return (
    <div class="faces">
      {people.slice(0, MAX_FACES).map(({ id, name }) => (
        <Avatar key={id} colour={room.colours.of(id)} author={{ name, bot: false }} />
      ))}
      {people.length > MAX_FACES && <span class="tally">+{people.length - MAX_FACES}</span>}
      {spectators > 0 && (
        <span class="tally" title={`${spectators} watching`}>
          <Eye />
          {spectators}
        </span>
      )}
    </div>
  );
}
