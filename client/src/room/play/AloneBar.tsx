// Says what someone is playing apart from the room, and leads back to it.

import type { RenderableProps } from "preact";
import { Button } from "../../ui/buttons";
import type { Uses } from "../room";

export function AloneBar(props: RenderableProps<Uses<"board"> & { text: string }>) {
  const { board, text, children } = props;
  return (
    <section class="alone island bar" aria-label="Playing alone">
      <p role="status">{text}</p>
      {children}
      <Button small title="Back to the level (Esc)" onClick={() => board.edit()}>
        Back
      </Button>
    </section>
  );
}
