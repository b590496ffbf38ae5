// Joins a room, and lays it out once it has answered.

import "../../styles/room.css";
import "../../styles/panel.css";
import "../../styles/verdict.css";
import "../../styles/suggestions.css";
import "../../styles/history.css";
import "../../styles/stacks.css";
import "../../styles/playlist.css";
import { useEffect, useState } from "preact/hooks";
import { deleteRoom } from "../../api.generated";
import { hasStacks } from "../../level/stack";
import { PackBar } from "../../packs/PackBar";
import { navigate, route } from "../../router";
import { Confirm } from "../../ui/dialogs";
import { narrow } from "../../ui/media";
import { Notice } from "../../ui/Notice";
import { toasts } from "../../ui/toast";
import { QualityDialog } from "../bots/Quality";
import { Verdict } from "../bots/Verdict";
import { MendingPlayer } from "../critique/MendingPlayer";
import { EditBoard } from "../editing/EditBoard";
import { Palette } from "../editing/Palette";
import { Shelf } from "../editing/Shelf";
import { HistoryBoard } from "../history/HistoryBoard";
import { RoomLoader } from "../loader";
import { ShareDialog } from "../people/ShareDialog";
import { PlayBoard } from "../play/PlayBoard";
import { PlaylistBar } from "../play/PlaylistBar";
import { PlaylistDialogs } from "../play/PlaylistDialogs";
import { TrialPlayer } from "../proposals/TrialPlayer";
import { PublishDialog } from "../publishing/PublishDialog";
import type { Room } from "../room";
import { BotResults } from "./BotResults";
import { CellCard } from "./CellCard";
import { Dock } from "./Dock";
import { Header } from "./Header";
import { KeysDialog } from "./KeysDialog";
import { Panel } from "./Panel";
import { Refused } from "./Refused";
import { Tour } from "./Tour";
import { ViewBar } from "./ViewBar";

interface Props {
  id: string;
  roomKey: string;
}

export function RoomPage({ id, roomKey }: Props) {
  const [loader, setLoader] = useState<RoomLoader | null>(null);
  useEffect(() => {
    const loader = new RoomLoader(id, roomKey);
    setLoader(loader);
    return () => {
      loader.leave();
      // Drop toasts whose action is on this room. Others stay if only the key changed, or if sticky.
      const next = route.peek();
      const stays = next.page === "room" && next.id === id;
      toasts.value = toasts.value.filter(({ action, sticky }) => !action && (stays || sticky));
    };
  }, [id, roomKey]);

  const status = loader?.connection.status.value;
  const room = loader?.room.value;
  if (loader && status?.is === "refused") {
    return <Refused loader={loader} code={status.code} reason={status.reason} />;
  }
  if (loader && room) return <Layout loader={loader} room={room} />;
  if (status?.is === "offline") {
    if (status.reason) return <Notice busy title="Waiting for the room" text={status.reason} />;
    const text = "Check your connection. The room opens by itself as soon as the server answers.";
    return <Notice busy title="The server cannot be reached" text={text} />;
  }
  return <Notice busy title="Joining the room…" />;
}

function Layout({ loader, room }: { room: Room; loader: RoomLoader }) {
  const { game, session, board, intended, dialog } = room;
  const pack = session.state.pack?.value;
  const mode = board.mode.value;
  const erase = async () => {
    await deleteRoom(session.connection);
    await loader.forget();
    navigate("/", "replaceState");
  };

  const close = () => (dialog.value = null);
  return (
    <main class={hasStacks(game) ? "room roomy" : "room"}>
      <Header {...room} />
      {mode.is === "edit" &&
        session.may("suggest") &&
        (hasStacks(game) ? <Shelf {...room} /> : <Palette {...room} />)}
      {mode.is === "edit" && <EditBoard {...room} />}
      {(mode.is === "play" || mode.is === "solution") && <PlayBoard key={mode.is} {...room} />}
      {mode.is === "history" && <HistoryBoard {...room} timeline={mode.timeline} />}
      {mode.is === "trial" && <TrialPlayer key={mode.trial} {...room} trial={mode.trial} />}
      {mode.is === "mending" && <MendingPlayer key={mode.play} {...room} play={mode.play} />}
      {!board.isAlone.value && <Dock {...room} />}
      <div class="side">
        {pack && (
          <PackBar {...pack} packKey={session.connection.key} keys={session.state.keys.value} />
        )}
        <Tour {...room} />
        {board.solving ? <PlaylistBar {...room} /> : <Verdict {...room} />}
        {!narrow.value && <CellCard {...room} />}
        {!narrow.value && <BotResults {...room} />}
        <Panel {...room} />
      </div>
      <ViewBar {...room} />
      <PlaylistDialogs {...room} />
      {dialog.value === "share" && <ShareDialog {...room} onClose={close} />}
      {dialog.value === "publish" && <PublishDialog {...room} onClose={close} />}
      {dialog.value === "quality" && <QualityDialog {...room} onClose={close} />}
      {dialog.value === "keys" && <KeysDialog game={game} inPack={Boolean(pack)} onClose={close} />}
      {dialog.value === "clear_intended" && (
        <Confirm
          title="Clear the intended solution?"
          verb="Clear it"
          action={async () => intended.clear()}
          onClose={close}
        >
          It goes for everyone, and the level stays as it is. To have one again, win the level and
          mark that win.
        </Confirm>
      )}
      {dialog.value === "delete" && (
        <Confirm title="Delete this room?" verb="Delete for good" action={erase} onClose={close}>
          The level, its history and the chat go, for everyone. What the room has published stays in
          the archive.
        </Confirm>
      )}
    </main>
  );
}
