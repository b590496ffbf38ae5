// What bots are finding and suggest. It shows under the verdict or, on a phone, among the banners.

import { Finding } from "../bots/Finding";
import { SuggestionStrip } from "../bots/SuggestionStrip";
import { Thinking } from "../bots/Thinking";
import { ShortcutNotice } from "../critique/ShortcutList";
import type { Room } from "../room";

export function BotResults(room: Room) {
  return (
    <>
      <Thinking {...room} />
      <ShortcutNotice {...room} />
      <Finding {...room} />
      {room.board.mode.value.is === "edit" && <SuggestionStrip {...room} />}
    </>
  );
}
