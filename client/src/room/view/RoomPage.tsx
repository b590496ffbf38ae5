// Joins a room, and lays it out once it has answered.

import { useEffect, useState } from "preact/hooks";
import { deleteRoom } from "../../api";
import type { GameInfo } from "../../generated";
import { navigate, route } from "../../router";
import { Confirm } from "../../ui/Confirm";
import { Notice } from "../../ui/Notice";
import { narrow } from "../../ui/narrow";
import { toasts } from "../../ui/toast";
import { Entrance } from "../entrance";
import type { Room } from "../room";
import { BotNews } from "./BotNews";
import { Dock } from "./Dock";
import { EditBoard } from "./EditBoard";
import { Header } from "./Header";
import { HistoryBoard } from "./HistoryBoard";
import { KeysDialog } from "./KeysDialog";
import { Palette } from "./Palette";
import { Panel } from "./Panel";
import { PlayBoard } from "./PlayBoard";
import { PublishDialog } from "./PublishDialog";
import { Refused } from "./Refused";
import { ShareDialog } from "./ShareDialog";
import { Tour } from "./Tour";
import { Verdict } from "./Verdict";
import { ViewBar } from "./ViewBar";

interface Props {
  games: GameInfo[];
  id: string;
  roomKey: string;
}

export function RoomPage({ games, id, roomKey }: Props) {
  const [entrance, setEntrance] = useState<Entrance | null>(null);
  useEffect(() => {
    const entrance = new Entrance(games, id, roomKey);
    setEntrance(entrance);
    return () => {
      entrance.leave();
      // Plain news outlasts a change of key, and an action would be on the room that was left.
      const next = route.peek();
      const stays = next.page === "room" && next.id === id;
      toasts.value = toasts.value.filter(({ action, sticky }) => !action && (stays || sticky));
    };
  }, [games, id, roomKey]);

  const link = entrance?.connection.link.value;
  const room = entrance?.room.value;
  if (entrance && link?.is === "refused") {
    return <Refused entrance={entrance} code={link.code} reason={link.reason} />;
  }
  if (entrance && room) return <Layout entrance={entrance} room={room} />;
  if (link?.is === "offline") {
    if (link.reason) return <Notice busy title="Waiting for the room" text={link.reason} />;
    const text = "Check your connection. The room opens by itself as soon as the server answers.";
    return <Notice busy title="The server cannot be reached" text={text} />;
  }
  return <Notice busy title="Joining the room…" />;
}

function Layout({ entrance, room }: { entrance: Entrance; room: Room }) {
  const mode = room.stage.mode.value;
  const erase = async () => {
    await deleteRoom(room.connection);
    await entrance.forget();
    navigate("/", "replaceState");
  };
  const dialog = room.dialog.value;
  const close = () => {
    room.dialog.value = null;
  };
  return (
    <main class="room">
      <Header room={room} />
      {mode.is === "edit" && room.may("suggest") && <Palette room={room} />}
      {mode.is === "edit" && <EditBoard room={room} />}
      {(mode.is === "play" || mode.is === "solution") && <PlayBoard key={mode.is} room={room} />}
      {mode.is === "history" && <HistoryBoard room={room} timeline={mode.timeline} />}
      <Dock room={room} />
      <div class="side">
        <Tour room={room} />
        {!room.solving && <Verdict room={room} />}
        {!narrow.value && <BotNews room={room} />}
        <Panel room={room} />
      </div>
      <ViewBar room={room} />
      {dialog === "share" && <ShareDialog room={room} onClose={close} />}
      {dialog === "publish" && <PublishDialog room={room} onClose={close} />}
      {dialog === "keys" && <KeysDialog game={room.game} onClose={close} />}
      {dialog === "delete" && (
        <Confirm title="Delete this room?" verb="Delete for good" action={erase} onClose={close}>
          The level, its history and the chat go, for everyone. What the room has published stays in
          the archive.
        </Confirm>
      )}
    </main>
  );
}
