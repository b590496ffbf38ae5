// What bots have to say beyond the verdict: under it, or on a phone among the banners.

import type { Room } from "../room";
import { Finding } from "./Finding";
import { SuggestionStrip } from "./SuggestionStrip";

export function BotNews({ room }: { room: Room }) {
  return (
    <>
      <Finding room={room} />
      {room.stage.mode.value.is === "edit" && <SuggestionStrip room={room} />}
    </>
  );
}
