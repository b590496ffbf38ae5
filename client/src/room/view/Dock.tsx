// What sits under the board: the controls of whatever is on it, and news about them.

import { Banners } from "../../board/Banners";
import { RuleNews } from "../../play/RuleNews";
import { Scrubber } from "../../play/Scrubber";
import { narrow } from "../../ui/narrow";
import { brief } from "../../wording";
import type { Room } from "../room";
import { BotNews } from "./BotNews";
import { DraftBar } from "./DraftBar";
import { Watching } from "./Hands";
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
      <Banners key={mode.is} camera={room.camera}>
        {narrow.value && <BotNews room={room} />}
        <SavingTrouble room={room} />
        <Following room={room} />
        {(play || mode.is === "solution") && room.stage.outdated.value && <Outdated room={room} />}
        {play && <PlayNews room={room} play={play} />}
        {mode.is === "solution" && (
          <RuleNews frame={mode.playback.frame.value} turn={mode.playback.step.value} />
        )}
        {making && <ToolOptions room={room} />}
      </Banners>
      {mode.is === "history" && <HistoryBar room={room} timeline={mode.timeline} />}
      {mode.is === "solution" && <Scrubber playback={mode.playback} />}
      {play && <PlayBar room={room} play={play} />}
      {making && room.suggesting.value && <DraftBar room={room} />}
      {making && <Toolbar room={room} />}
      {mode.is === "edit" && !making && <Watching room={room}>You are watching</Watching>}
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
        Following <strong>{brief(name)}</strong>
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
