// Whether this person's edits are on the server's disk, and what to do while they cannot be.

import { CloudAlert, CloudCheck, CloudOff, CloudUpload } from "lucide-preact";
import { useEffect } from "preact/hooks";
import type { Room } from "../room";

function stateOf({ connection, control, online }: Room) {
  if (!online) return { Icon: CloudOff, text: "Offline", tone: "warning" };
  if (control.saving_fails.value) return { Icon: CloudAlert, text: "Not saved", tone: "warning" };
  if (connection.receipts.saved.value) return { Icon: CloudCheck, text: "Saved", tone: "" };
  return { Icon: CloudUpload, text: "Saving…", tone: "" };
}

export function SavingState({ room }: { room: Room }) {
  const { Icon, text, tone } = stateOf(room);
  const atRisk = !room.connection.receipts.saved.value && !room.keeper.working.value;
  useEffect(() => {
    if (!atRisk) return;
    const warn = (event: Event) => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [atRisk]);
  return (
    <span class={`saving tally ${tone}`} title={text} data-testid="saving">
      <Icon />
      <span class="wide-label">{text}</span>
    </span>
  );
}

export function SavingTrouble({ room }: { room: Room }) {
  if (room.online && !room.control.saving_fails.value) return null;
  const advice = room.keeper.working.value
    ? "Go on painting: your edits are kept in this browser until they are saved."
    : "Keep this tab open until your edits are saved.";
  const link = room.connection.link.value;
  const whyOffline = (link.is === "offline" && link.reason) || "Offline, reconnecting…";
  return (
    <div class="banner island warning" role="status">
      {room.online ? <CloudAlert /> : <CloudOff />}
      <span>
        <strong>{room.online ? "The server cannot save just now." : whyOffline}</strong>{" "}
        {room.may("edit") && advice}
      </span>
    </div>
  );
}
