// The list of a playlist's levels, and the question before edits are left behind.

import { Check } from "lucide-preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { listPlaylist } from "../../api.generated";
import type { PlaylistLevel } from "../../generated";
import { Confirm, Dialog } from "../../ui/dialogs";
import { Load } from "../../ui/Load";
import { truncate } from "../../wording";
import type { Uses } from "../room";

type Props = Uses<"session" | "playlist">;

export function PlaylistDialogs(props: Props) {
  const { session, playlist } = props;
  const request = playlist.unconfirmed.value;
  if (request) {
    return (
      <Confirm
        title="Leave this edited level?"
        verb="Leave it"
        action={() => playlist.send({ ...request, leave_edits: true })}
        onClose={() => (playlist.unconfirmed.value = null)}
      >
        Someone has edited the level in this room. The edits stay in its history, where you can make
        a copy of them.
      </Confirm>
    );
  }
  if (!playlist.showsLevels.value) return null;
  const pack = session.state.playlist.value?.pack;
  return (
    <Dialog
      title={pack ? truncate(pack.title) || "Levels" : "Played in this room"}
      onClose={() => (playlist.showsLevels.value = false)}
    >
      <Load
        key={playlist.round.value}
        what="the levels"
        from={() => listPlaylist(session.connection)}
      >
        {(levels) => <Levels {...props} levels={levels} />}
      </Load>
    </Dialog>
  );
}

function Levels({ session, playlist, levels }: Props & { levels: PlaylistLevel[] }) {
  const list = useRef<HTMLOListElement>(null);
  useLayoutEffect(() => list.current?.querySelector<HTMLElement>("[aria-current]")?.focus(), []);
  if (levels.length === 0) return <p class="quiet">No level to go to yet.</p>;
  const steers = session.may("edit");
  const choose = ({ id, current }: PlaylistLevel) => {
    if (!steers) return;
    playlist.showsLevels.value = false;
    if (!current) playlist.choose({ level: id });
  };
  return (
    <>
      <p class="quiet">
        {steers ? "Choose a level to take everyone there." : "An editor can choose the level."}
      </p>
      <ol ref={list} class="playlist-levels">
        {levels.map((level, index) => (
          <li key={level.id}>
            <button
              type="button"
              class="tab"
              aria-current={level.current || undefined}
              aria-disabled={!steers}
              onClick={() => choose(level)}
            >
              <span class="number">{index + 1}</span>
              <span class="name">{level.name || "Untitled level"}</span>
              {level.won && <Check role="img" aria-label="won" />}
            </button>
          </li>
        ))}
      </ol>
    </>
  );
}
