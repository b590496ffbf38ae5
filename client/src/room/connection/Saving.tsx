// Whether this person's edits are on the server's disk, and what to do while they cannot be.

import { CloudAlert, CloudCheck, CloudOff, CloudUpload } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { OFFLINE } from "../../play/scout";
import type { Uses } from "../room";
import type { Session } from "./session";

function stateOf({ connection, state, online }: Session) {
  if (!online) return { Icon: CloudOff, text: "Offline", tone: "warning" };
  if (state.saving_fails.value) return { Icon: CloudAlert, text: "Not saved", tone: "warning" };
  if (connection.receipts.saved.value) return { Icon: CloudCheck, text: "Saved", tone: "" };
  return { Icon: CloudUpload, text: "Saving…", tone: "" };
}

export function SavingState({ session, offlineStore }: Uses<"session" | "offlineStore">) {
  const { Icon, text, tone } = stateOf(session);
  const atRisk = !session.connection.receipts.saved.value && !offlineStore.active.value;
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

export function SavingTrouble(props: Uses<"session" | "offlineStore" | "board" | "sharedPlay">) {
  const { session, offlineStore, board, sharedPlay } = props;
  const online = session.online && !sharedPlay.prediction.stalled.value;
  if (online && !session.state.saving_fails.value) return null;
  const isPlaying = board.mode.value.is === "play";
  const advice = offlineStore.active.value
    ? "Go on painting: your edits are kept in this browser until they are saved."
    : "Keep this tab open until your edits are saved.";
  const status = session.connection.status.value;
  const whyOffline = session.online
    ? "Waiting for the room…"
    : (status.is === "offline" && status.reason) || OFFLINE;
  return (
    <div class="banner island warning" role="status">
      {online ? <CloudAlert /> : <CloudOff />}
      <span>
        <strong>{online ? "The server cannot save just now." : whyOffline}</strong>{" "}
        {isPlaying
          ? !online && "The play goes on when the room is back."
          : session.may("edit") && advice}
      </span>
    </div>
  );
}
