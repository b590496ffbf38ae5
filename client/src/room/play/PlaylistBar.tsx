// Where the room is in its playlist, with an editor's ways to go back and to skip.

import { SkipBack, SkipForward } from "lucide-preact";
import type { PlaylistView } from "../../generated";
import { IconButton } from "../../ui/buttons";
import { useKeys } from "../../ui/useKeys";
import { shortByline } from "../../wording";
import type { Uses } from "../room";

type Props = Uses<"session" | "playlist">;

export function PlaylistBar(props: Props) {
  const view = props.session.state.playlist.value;
  return view && <Bar {...props} view={view} />;
}

function Bar({ session, playlist, view }: Props & { view: PlaylistView }) {
  const { number, pack, won } = view;
  const steers = session.may("edit");
  const [canGoBack, canSkip] = [steers && number > 1, steers && !playlist.isLast.value];
  const back = () => playlist.choose({ step: "back" });
  const skip = () => playlist.choose({ step: "skip" });
  const list = () => (playlist.showsLevels.value = true);
  useKeys({ l: list, ...(canGoBack && { "[": back }), ...(canSkip && { "]": skip }) });
  const authors = session.state.credits.value;
  const about = [pack?.title, authors.length > 0 && `by ${shortByline(authors)}`].filter(Boolean);
  return (
    <section class="playlist island" aria-label="Playlist">
      <button type="button" class="tab" title="List the levels (L)" onClick={list}>
        <strong aria-live="polite">
          {pack ? `Level ${number} of ${pack.levels}` : `Solving together · ${won} won`}
        </strong>
        {about.length > 0 && <span class="quiet">{about.join(" · ")}</span>}
      </button>
      {steers && (
        <>
          <IconButton
            icon={SkipBack}
            label="Go back a level"
            shortcut="["
            disabled={!canGoBack}
            onClick={back}
          />
          <IconButton
            icon={SkipForward}
            label="Skip this level"
            shortcut="]"
            disabled={!canSkip}
            onClick={skip}
          />
        </>
      )}
      {pack && <span class="reached" style={{ width: `${(100 * number) / pack.levels}%` }} />}
    </section>
  );
}
