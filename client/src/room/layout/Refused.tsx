// Says why the server refused this person, and offers an editor a copy of their last level.

import { Thumbnail } from "../../board/pictures";
import { disown } from "../../ownership";
import { openRoom } from "../../pages/openRoom";
import { Site } from "../../pages/Site";
import { myName } from "../../preferences";
import { forgetVisit } from "../../recent";
import { navigate } from "../../router";
import { parseRoute } from "../../routes";
import { Button } from "../../ui/buttons";
import { Failure } from "../../ui/Failure";
import { Notice } from "../../ui/Notice";
import { useRequest } from "../../ui/useRequest";
import type { RoomLoader } from "../loader";
import type { Uses } from "../room";

/** The close code after which the key still opens the room, though nothing more can be written. */
const FULL = 4409;
const WRONG_KEY = 4401;

interface Props {
  loader: RoomLoader;
  code: number;
  reason: string;
}

export function Refused({ loader, code, reason }: Props) {
  const room = loader.room.value;
  // The link to a full room stays among the drafts, as its history is still there.
  const deleteCopy = () => (code === FULL ? loader.offlineStore.discard() : loader.forget());
  const text = reason || "Ask whoever invited you for a new link.";
  return (
    <Site title="Room closed to you">
      <Notice title="You cannot join this room" text={text}>
        {code === WRONG_KEY && <JoinAsEditor loader={loader} />}
        {room?.session.may("edit") ? (
          <Rescue {...room} deleteCopy={deleteCopy} />
        ) : (
          <a class="button primary" href="/" onClick={() => loader.forget()}>
            Make a room of your own
          </a>
        )}
      </Notice>
    </Site>
  );
}

function Rescue(props: Uses<"document"> & { deleteCopy: () => Promise<void> }) {
  const { document, deleteCopy } = props;
  const { busy, error, run } = useRequest();
  const level = document.level.value;

  const copy = async () => {
    const title = document.title.value;
    await openRoom({ game: level.game, level: level.rows.join("\n"), title, author: myName.value });
    await deleteCopy();
  };
  const discard = async () => {
    await deleteCopy();
    navigate("/");
  };
  return (
    <div class="rescue stack">
      <Thumbnail level={level} />
      <p>This browser still has the level as you last saw it, with any unsent edits.</p>
      <Failure error={error} />
      <Button primary disabled={busy} onClick={() => run(copy)}>
        Make a copy
      </Button>
      <Button disabled={busy} onClick={() => run(discard)}>
        Discard it
      </Button>
    </div>
  );
}

/** The stored owner's key has been replaced, but the edit key in the address may still work. */
function JoinAsEditor({ loader }: { loader: RoomLoader }) {
  const { id, key } = loader.connection;
  const address = parseRoute(location);
  if (address.page !== "room" || address.key === key) return null;
  const join = () => {
    disown(id, key);
    forgetVisit(id, key);
    navigate(location.href, "replaceState");
  };
  return <Button onClick={join}>Join as an editor instead</Button>;
}
