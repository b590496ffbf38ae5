// Says that a solo play has lost the server, and how many keys wait for it.

import { CloudOff } from "lucide-preact";
import { count } from "../wording";
import type { SoloPlay } from "./solo";

export function Disconnected({ play }: { play: SoloPlay }) {
  if (!play.trouble.value) return null;
  const waiting = play.waiting.value.length;
  return (
    <div class="banner island warning" role="status">
      <CloudOff />
      <span>
        <strong>{play.trouble.value}</strong>{" "}
        {waiting > 0 ? `${count(waiting, "key")} will follow.` : "Your position is kept."}
      </span>
    </div>
  );
}
