// What sits under the board: the controls of whatever is on it, and news about them.

import { Eye } from "lucide-preact";
import { RuleNews } from "../../play/RuleNews";
import { Scrubber } from "../../play/Scrubber";
import type { Room } from "../room";
import { DraftBar } from "./DraftBar";
import { HistoryBar } from "./HistoryBar";
import { PlayBar, PlayNews } from "./PlayBar";
import { SavingTrouble } from "./Saving";
import { Toolbar } from "./Toolbar";
import { ToolOptions } from "./ToolOptions";

export function Dock({ room }: { room: Room }) {
  const mode = room.stage.mode.value;
  const play = mode.is === "play" ? room.control.play.value : null;
  const making = mode.is === "edit" && room.may("suggest");
  return (
    <div class="dock">
      <div class="banners">
        <SavingTrouble room={room} />
        <Following room={room} />
        {(play || mode.is === "solution") && room.stage.outdated.value && <Outdated room={room} />}
        {play && <PlayNews room={room} play={play} />}
        {mode.is === "solution" && (
          <RuleNews frame={mode.playback.frame.value} turn={mode.playback.step.value} />
        )}
        {making && <ToolOptions room={room} />}
      </div>
      {mode.is === "history" && <HistoryBar room={room} timeline={mode.timeline} />}
      {mode.is === "solution" && <Scrubber playback={mode.playback} />}
      {play && <PlayBar room={room} play={play} />}
      {making && room.suggesting.value && <DraftBar room={room} />}
      {making && <Toolbar room={room} />}
      {mode.is === "edit" && !making && (
        <div class="banner island">
          <Eye />
          You are watching. Ask for another link to join in.
        </div>
      )}
    </div>
  );
}

function Following({ room }: { room: Room }) {
  const leader = room.following.value;
  const name = leader === null ? undefined : room.nameOf(leader);
  if (name === undefined) return null;
  return (
    <div class="banner island" role="status">
      <span>
        Following <strong>{name}</strong>
      </span>
      <button type="button" class="button small" onClick={() => (room.following.value = null)}>
        Stop following
      </button>
    </div>
  );
}

function Outdated({ room }: { room: Room }) {
  const replayable = room.stage.mode.value.is === "play" && room.may("suggest");
  const catchUp = () => (replayable ? room.send({ type: "start_play" }) : room.stage.edit());
  return (
    <div class="banner island" role="status">
      <span>The level has changed since this began.</span>
      <button type="button" class="button small" onClick={catchUp}>
        {replayable ? "Play the new version" : "See the new version"}
      </button>
    </div>
  );
}
