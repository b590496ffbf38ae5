// The top of a room: its title and size, edit or play, who is here, share and publish.

import { Eye, Gamepad2, Link2, Pencil, Upload } from "lucide-preact";
import { useState } from "preact/hooks";
import { Button } from "../../ui/buttons";
import { fits, LimitedInput } from "../../ui/fields";
import { useKeys } from "../../ui/useKeys";
import { useTitle } from "../../ui/useTitle";
import { SavingState } from "../connection/Saving";
import { GridSize } from "../editing/GridSize";
import { Avatar } from "../people/Avatar";
import type { Room, Uses } from "../room";
import { RoomMenu } from "./RoomMenu";

const MAX_FACES = 4;

export function Header(room: Room) {
  const { session, document, board, dialog } = room;
  const title = document.title.value;
  useTitle(title || "Untitled level");

  return (
    <header class="top">
      <div class="identity island bar">
        <RoomMenu {...room} />
        <Title {...room} />
        <GridSize {...room} />
        {session.may("edit") && <SavingState {...room} />}
      </div>
      <ModeSwitch {...room} />
      <div class="actions island bar">
        <Faces session={session} />
        <Button
          icon={Link2}
          primary={board.solving}
          data-tour="share"
          onClick={() => (dialog.value = "share")}
        >
          <span class="wide-label">Share</span>
        </Button>
        {session.may("edit") && !board.solving && (
          <Button primary icon={Upload} onClick={() => (dialog.value = "publish")}>
            <span class="wide-label">Publish</span>
          </Button>
        )}
      </div>
    </header>
  );
}

function Title({ session, document }: Uses<"session" | "document">) {
  // Held back while it is too long.
  const [typed, setTyped] = useState<string | null>(null);
  const title = typed ?? document.title.value;
  return (
    <LimitedInput
      kind="title"
      class="title"
      aria-label="Title"
      placeholder="Untitled level"
      title={title}
      readOnly={!session.may("edit")}
      value={title}
      onText={(value) => {
        setTyped(fits("title", value) ? null : value);
        if (fits("title", value)) document.rename(value);
      }}
      onKeyDown={(event) => event.key === "Enter" && event.currentTarget.blur()}
    />
  );
}

function ModeSwitch(props: Uses<"session" | "editing" | "board" | "presence">) {
  const { session, editing, board, presence } = props;
  const mode = board.mode.value.is;
  const player = session.may("suggest");
  const playable = player || session.state.play.value !== null;
  const edit = () => {
    presence.following.value = null;
    board.edit();
  };
  const play = () => {
    presence.following.value = null;
    if (playable) board.play();
  };
  useKeys({ p: mode === "play" ? edit : play, ...(mode !== "edit" && { escape: edit }) });
  const editLabel = editing.suggesting.value ? "Suggest" : "Edit";
  return (
    <div class="modes island bar">
      <button type="button" class="tab" aria-pressed={mode === "edit"} onClick={edit}>
        {player ? <Pencil /> : <Eye />}
        {player ? editLabel : "Level"}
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
        {mode !== "play" && board.othersPlaying.value && <span class="badge">live</span>}
      </button>
    </div>
  );
}

function Faces({ session }: Uses<"session">) {
  const people = session.state.peers.value.filter(({ bot }) => !bot);
  const spectators = session.state.spectators.value;
  return (
    <div class="faces hstack">
      {people.slice(0, MAX_FACES).map(({ id, name }) => (
        <Avatar key={id} colour={session.colourOf(id)} author={{ name, bot: false }} />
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
