// Everyone else's pointer, with their name.

import { MousePointer2 } from "lucide-preact";
import { peerColour } from "../presence";
import type { Room } from "../room";

export function Cursors({ room: { camera, control, presence } }: { room: Room }) {
  const { x, y, cell } = camera.view.value;
  const cursors = presence.cursors.value;
  // Names come from the room's own list, so awareness cannot show someone who is not here.
  return (
    <div class="cursors" style={{ translate: `${x}px ${y}px` }} aria-hidden="true">
      {control.peers.value.map(({ id, name }) => {
        const at = cursors.get(id);
        if (!at || id === control.you.value) return null;
        const style = { translate: `${at.x * cell}px ${at.y * cell}px`, "--peer": peerColour(id) };
        return (
          <div key={id} class="cursor" style={style}>
            <MousePointer2 />
            <span>{name}</span>
          </div>
        );
      })}
    </div>
  );
}
