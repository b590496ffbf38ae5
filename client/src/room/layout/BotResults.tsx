// Bots' findings and suggestions. They show under the verdict or, on a phone, among the banners.

import { Finding } from "../bots/Finding";
import { SuggestionStrip } from "../bots/SuggestionStrip";
import type { Uses } from "../room";

export function BotResults(
  props: Uses<"session" | "document" | "board" | "previews" | "bots" | "suggestions">,
) {
  const { board } = props;
  return (
    <>
      <Finding {...props} />
      {board.mode.value.is === "edit" && <SuggestionStrip {...props} />}
    </>
  );
}
