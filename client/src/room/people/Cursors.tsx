// Everyone else's pointer with their name, and the cells that people point out.

import { MousePointer2 } from "lucide-preact";
import { useRef } from "preact/hooks";
import { nthColour } from "../connection/session";
import type { Uses } from "../room";
import type { PeerPresence } from "./presence";

export function Cursors(props: Uses<"session" | "board" | "camera" | "presence">) {
  const { session, board, camera, presence } = props;
  const { x, y, cell } = camera.view.value;
  const others = presence.others.value;
  const playing = board.mode.value.is === "play";
  // Names come from the room's own list, so awareness cannot show someone who is not here.
  return (
    <div
      class="cursors"
      style={{ translate: `${x}px ${y}px`, "--cell": `${cell}px` }}
      aria-hidden="true"
    >
      {session.state.peers.value.map(({ id, name, seat }) => {
        const mine = id === session.state.you.value;
        const shown: PeerPresence = mine
          ? { ping: presence.ownPing.value }
          : (others.get(id) ?? {});
        const at = shown.playing === playing ? shown.cursor : undefined;
        return (
          <div key={id} style={{ "--peer": nthColour(seat) }}>
            {at && (
              <div class="cursor" style={{ translate: `${at.x * cell}px ${at.y * cell}px` }}>
                <MousePointer2 />
                <span class="name-tag">{name}</span>
              </div>
            )}
            {(mine || others.has(id)) && <Ping ping={shown.ping} name={name} cell={cell} />}
          </div>
        );
      })}
    </div>
  );
}

/** A ping from before this board appeared is not shown. */
function Ping({ ping, name, cell }: { ping: PeerPresence["ping"]; name: string; cell: number }) {
  const old = useRef(ping?.count);
  if (!ping || ping.count === old.current) return null;
  return (
    <div
      key={ping.count}
      class="ping"
      style={{ translate: `${ping.x * cell}px ${ping.y * cell}px` }}
    >
      <span class="name-tag">{name}</span>
    </div>
  );
}
