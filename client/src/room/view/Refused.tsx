// Says why a room has shut this person out, and saves what they had on the screen.

import { Thumbnail } from "../../board/pictures";
import { disown } from "../../ownership";
import { openRoom } from "../../pages/openRoom";
import { Site } from "../../pages/Site";
import { myName } from "../../preferences";
import { forgetVisit } from "../../recent";
import { navigate } from "../../router";
import { parseRoute } from "../../routes";
import { Failure } from "../../ui/Failure";
import { Notice } from "../../ui/Notice";
import { useRequest } from "../../ui/useRequest";
import type { Entrance } from "../entrance";

/** The close code after which the key still opens the room, though nothing more can be written. */
const FULL = 4409;
const WRONG_KEY = 4401;

interface Props {
  entrance: Entrance;
  code: number;
  reason: string;
}

export function Refused({ entrance, code, reason }: Props) {
  const { busy, error, run } = useRequest();
  const room = entrance.room.value;
  const text = reason || "Ask whoever invited you for a new link.";
  if (!room?.may("edit")) {
    return (
      <Site title="Room closed to you">
        <Notice title="You cannot join this room" text={text}>
          {code === WRONG_KEY && <JoinAsEditor entrance={entrance} />}
          <a class="button primary" href="/" onClick={() => entrance.forget()}>
            Make a room of your own
          </a>
        </Notice>
      </Site>
    );
  }

  const level = room.document.level.value;
  // The link to a full room stays among the drafts, as its history is still there.
  const letGo = () => (code === FULL ? entrance.keeper.discard() : entrance.forget());
  const copy = async () => {
    const title = room.document.title.value;
    await openRoom({ game: level.game, level: level.rows.join("\n"), title, author: myName.value });
    await letGo();
  };
  const discard = async () => {
    await letGo();
    navigate("/");
  };
  return (
    <Site title="Room closed to you">
      <Notice title="You cannot join this room" text={text}>
        {code === WRONG_KEY && <JoinAsEditor entrance={entrance} />}
        <div class="rescue stack">
          <Thumbnail game={room.game} level={level} />
          <p>This browser still has the level as you last saw it, with any unsent edits.</p>
          <Failure error={error} />
          <button type="button" class="button primary" disabled={busy} onClick={() => run(copy)}>
            Make a copy
          </button>
          <button type="button" class="button" disabled={busy} onClick={() => run(discard)}>
            Discard it
          </button>
        </div>
      </Notice>
    </Site>
  );
}

/** The owner's key that this browser kept has been replaced, but the address's own may still work. */
function JoinAsEditor({ entrance }: { entrance: Entrance }) {
  const { id, key } = entrance.connection;
  const address = parseRoute(location);
  if (address.page !== "room" || address.key === key) return null;
  const join = () => {
    disown(id, key);
    forgetVisit(id, key);
    navigate(location.href, "replaceState");
  };
  return (
    <button type="button" class="button" onClick={join}>
      Join as an editor instead
    </button>
  );
}
