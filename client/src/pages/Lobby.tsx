// The rooms that anyone may watch, as they are right now.

import { Eye, Gamepad2, Users } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { listRooms } from "../api.generated";
import type { ListedRoom } from "../generated";
import { roomPath } from "../routes";
import { Failure } from "../ui/Failure";
import { Load } from "../ui/Load";
import { Notice } from "../ui/Notice";
import { LevelCard } from "./LevelCards";
import { Site } from "./Site";

const REFRESH_MS = 2000;

export function Lobby() {
  return (
    <Site title="Lobby">
      <div class="intro">
        <h1>Lobby</h1>
        <p class="quiet">Rooms that their owners have opened to spectators.</p>
      </div>
      <section class="page-section" aria-label="Rooms">
        <Load what="the rooms" from={listRooms}>
          {(first) => <Rooms first={first} />}
        </Load>
      </section>
    </Site>
  );
}

function Rooms({ first }: { first: ListedRoom[] }) {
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
          <LevelCard
            key={id}
            level={level}
            title={title || "Untitled level"}
            href={roomPath(id, key)}
          >
            <span class="heads">
              <span class="hstack">
                {playing ? <Gamepad2 /> : <Users />}
                {people > 0 ? `${people} ${playing ? "playing" : "here"}` : "No people here"}
              </span>
              <span class="hstack">
                <Eye />
                {spectators} watching
              </span>
            </span>
          </LevelCard>
        ))}
      </ul>
    </>
  );
}
