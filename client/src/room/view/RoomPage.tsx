// Joins a room, and lays it out once it has answered.

import { useEffect, useState } from "preact/hooks";
import type { GameInfo } from "../../generated";
import { gameOf } from "../../level/grid";
import { Site } from "../../pages/Site";
import { Notice } from "../../ui/Notice";
import { toasts } from "../../ui/toast";
import { Connection } from "../connection";
import { Room } from "../room";
import { Dock } from "./Dock";
import { EditBoard } from "./EditBoard";
import { Header } from "./Header";
import { KeysDialog } from "./KeysDialog";
import { Palette } from "./Palette";
import { Panel } from "./Panel";
import { PlayBoard } from "./PlayBoard";
import { PublishDialog } from "./PublishDialog";
import { ShareDialog } from "./ShareDialog";
import { Verdict } from "./Verdict";
import { ViewBar } from "./ViewBar";

interface Props {
  games: GameInfo[];
  id: string;
  roomKey: string;
}

export function RoomPage({ games, id, roomKey }: Props) {
  const [connection, setConnection] = useState<Connection | null>(null);
  const [room, setRoom] = useState<Room | null>(null);

  useEffect(() => {
    let joined: Room | undefined;
    const connection = new Connection(id, roomKey, (message) => {
      if (joined) joined.receive(message);
      else if (message.type === "welcome") {
        joined = new Room(connection, gameOf(games, message.game), message);
      }
    });
    setConnection(connection);
    const unwatch = connection.link.subscribe(({ is }) => {
      if (is === "online" && joined) setRoom(joined);
    });
    return () => {
      unwatch();
      joined?.leave();
      connection.close();
      toasts.value = [];
    };
  }, [games, id, roomKey]);

  const link = connection?.link.value;
  if (link?.is === "refused") {
    return (
      <Site title="Room closed to you">
        <Notice
          title="You cannot join this room"
          text={link.reason || "Ask whoever invited you for a new link."}
        >
          <a class="button primary" href="/">
            Make a room of your own
          </a>
        </Notice>
      </Site>
    );
  }
  if (room) return <Layout room={room} />;
  if (link?.is === "offline") {
    const text = "Check your connection. The room opens by itself as soon as the server answers.";
    return <Notice busy title="The server cannot be reached" text={text} />;
  }
  return <Notice busy title="Joining the room…" />;
}

function Layout({ room }: { room: Room }) {
  const mode = room.stage.mode.value.is;
  const dialog = room.dialog.value;
  const close = () => {
    room.dialog.value = null;
  };
  return (
    <main class="room">
      <Header room={room} />
      {mode === "edit" && room.may("suggest") && <Palette room={room} />}
      {mode === "edit" ? <EditBoard room={room} /> : <PlayBoard key={mode} room={room} />}
      <Dock room={room} />
      <div class="side">
        <Verdict room={room} />
        <Panel room={room} />
      </div>
      <ViewBar room={room} />
      {dialog === "share" && <ShareDialog room={room} onClose={close} />}
      {dialog === "publish" && <PublishDialog room={room} onClose={close} />}
      {dialog === "keys" && <KeysDialog onClose={close} />}
    </main>
  );
}
