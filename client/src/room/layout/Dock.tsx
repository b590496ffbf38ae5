// What sits under the board: the controls of whatever is on it, and banners about them.

import { Banners } from "../../board/Banners";
import { CloseUp } from "../../play/CloseUp";
import { RuleChanges } from "../../play/RuleChanges";
import { Scrubber } from "../../play/Scrubber";
import { Button } from "../../ui/buttons";
import { narrow } from "../../ui/media";
import { truncate } from "../../wording";
import { SavingTrouble } from "../connection/Saving";
import { SolutionBanner } from "../critique/SolutionBanner";
import { Toolbar } from "../editing/Toolbar";
import { ToolOptions } from "../editing/ToolOptions";
import { HistoryBar } from "../history/HistoryBar";
import { Watching } from "../people/Hands";
import { PlayBanners, PlayBar } from "../play/PlayBar";
import { DraftBar } from "../proposals/DraftBar";
import type { Room, Uses } from "../room";
import { BotResults } from "./BotResults";
import { CellCard } from "./CellCard";

export function Dock(room: Room) {
  const { game, session, editing, board, camera, sharedPlay, playlist } = room;
  const mode = board.mode.value;
  const play = board.shownPlay.value;
  const painting = mode.is === "edit" && session.may("suggest");
  return (
    <div class="dock">
      <Banners key={mode.is} camera={camera}>
        {narrow.value && <BotResults {...room} />}
        <SavingTrouble {...room} />
        <Following {...room} />
        {(play || mode.is === "solution") && board.outdated.value && <Outdated {...room} />}
        {narrow.value && <CellCard {...room} />}
        {play && <PlayBanners key={playlist.round.value} sharedPlay={sharedPlay} play={play} />}
        {mode.is === "solution" && (
          <RuleChanges frame={mode.playback.frame.value} turn={mode.playback.step.value} />
        )}
        {mode.is === "solution" && <SolutionBanner {...room} playback={mode.playback} />}
        {painting && <ToolOptions {...room} />}
      </Banners>
      {mode.is === "history" && <HistoryBar {...room} timeline={mode.timeline} />}
      {mode.is === "solution" && (
        <Scrubber playback={mode.playback}>
          <CloseUp game={game} camera={camera} frame={board.frame.value} />
        </Scrubber>
      )}
      {play && <PlayBar {...room} play={play} />}
      {painting && editing.suggesting.value && <DraftBar {...room} />}
      {painting && <Toolbar {...room} />}
      {mode.is === "edit" && !painting && <Watching {...room}>You are watching</Watching>}
    </div>
  );
}

function Following({ session, presence }: Uses<"session" | "presence">) {
  const leader = presence.following.value;
  const name = leader === null ? undefined : session.nameOf(leader);
  if (name === undefined) return null;
  return (
    <div class="banner island" role="status">
      <span>
        Following <strong>{truncate(name)}</strong>
      </span>
      <Button small onClick={() => (presence.following.value = null)}>
        Stop following
      </Button>
    </div>
  );
}

function Outdated({ session, board }: Uses<"session" | "board">) {
  const replayable = board.mode.value.is === "play" && session.may("suggest");
  const update = () => (replayable ? session.send({ type: "start_play" }) : board.edit());
  return (
    <div class="banner island" role="status">
      <span>The level has changed since this began.</span>
      <Button small onClick={update}>
        {replayable ? "Play the new version" : "See the new version"}
      </Button>
    </div>
  );
}
