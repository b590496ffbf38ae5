// The rooms that anyone may watch, as they are right now.

import { Eye, Gamepad2, Users } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { listRooms } from "../api";
import { Thumbnail } from "../board/pictures";
import type { GameInfo, ListedRoom } from "../generated";
import { gameOf } from "../level/grid";
import { roomPath } from "../routes";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { Notice } from "../ui/Notice";
import { Site } from "./Site";

const REFRESH_MS = 2000;

export function Lobby({ games }: { games: GameInfo[] }) {
  return (
    <Site title="Lobby">
      <div class="intro">
        <h1>Lobby</h1>
        <p class="quiet">Rooms that their owners have opened to spectators.</p>
      </div>
      <section class="shelf" aria-label="Rooms">
        <Load what="the rooms" from={listRooms}>
          {(first) => <Rooms games={games} first={first} />}
        </Load>
      </section>
    </Site>
  );
}

function Rooms({ games, first }: { games: GameInfo[]; first: ListedRoom[] }) {
  const [{ rooms, error }, setState] = useState<{ rooms: ListedRoom[]; error?: unknown }>({
    rooms: first,
  });
  useEffect(() => {
    const refresh = () =>
      listRooms().then(
        (rooms) => setState({ rooms }),
        (error: unknown) => setState(({ rooms }) => ({ rooms, error })),
      );
    const timer = setInterval(() => document.hidden || refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }, []);

  if (rooms.length === 0) {
    return (
      <Notice
        title="No room is listed just now"
        text="To list yours, press Share in it and tick the box."
      >
        <a class="button" href="/">
          Make a room
        </a>
      </Notice>
    );
  }
  return (
    <>
      <Failure error={error} />
      <ul class="cards">
        {rooms.map(({ id, key, title, level, people, spectators, playing }) => (
          <li key={id}>
            <a class="card" href={roomPath(id, key)}>
              <Thumbnail game={gameOf(games, level.game)} level={level} />
              <strong title={title}>{title || "Untitled level"}</strong>
              <span class="heads">
                <span>
                  {playing ? <Gamepad2 /> : <Users />}
                  {people > 0 ? `${people} ${playing ? "playing" : "here"}` : "No people here"}
                </span>
                <span>
                  <Eye />
                  {spectators} watching
                </span>
              </span>
            </a>
          </li>
        ))}
      </ul>
    </>
  );
}
