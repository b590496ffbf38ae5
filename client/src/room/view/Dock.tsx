// What sits under the board: the tools, the pad or the scrubber, and news about them.

import { Eye, Redo2, Undo2 } from "lucide-preact";
import { useEffect, useState } from "preact/hooks";
import { Ending } from "../../play/Ending";
import { Pad } from "../../play/Pad";
import { Scrubber } from "../../play/Scrubber";
import { IconButton } from "../../ui/IconButton";
import { type Shortcuts, useKeys } from "../../ui/useKeys";
import { count } from "../../wording";
import type { Room } from "../room";
import { TOOLS } from "../tools";
import { AdviceBanner, AdviceButtons } from "./Advice";
import { HistoryBar } from "./HistoryBar";
import { SavingTrouble } from "./Saving";

export function Dock({ room }: { room: Room }) {
  const mode = room.stage.mode.value;
  const maker = room.may("suggest");
  const playing = mode.is === "play" || mode.is === "solution";
  const play = room.control.play.value;
  const moves = play?.moves ?? [];
  return (
    <div class="dock">
      <div class="banners">
        <SavingTrouble room={room} />
        {playing && room.stage.outdated.value && <Outdated room={room} />}
        {mode.is === "play" && play && <AdviceBanner room={room} play={play} />}
        {mode.is === "play" && <TeamEnding room={room} />}
      </div>
      {mode.is === "history" && <HistoryBar room={room} timeline={mode.timeline} />}
      {mode.is === "solution" && <Scrubber playback={mode.playback} />}
      {mode.is === "play" && maker && (
        <Pad game={room.game} controls={room.stage} moves={moves.length}>
          {play && room.judges.value.length > 0 && <AdviceButtons room={room} play={play} />}
        </Pad>
      )}
      {mode.is === "edit" && maker && !room.may("edit") && <DraftBar room={room} />}
      {mode.is === "edit" && maker && <Toolbar room={room} />}
      {(mode.is === "edit" || mode.is === "play") && !maker && (
        <div class="banner island">
          <Eye />
          {mode.is === "play"
            ? `Watching the play · ${count(moves.length, "move")}`
            : "You are watching. Ask for another link to join in."}
        </div>
      )}
    </div>
  );
}

function Toolbar({ room: { editor } }: { room: Room }) {
  const { history } = editor;
  const undo = () => history.undo();
  const redo = () => history.redo();
  const tools = TOOLS.map((tool) => ({
    tool,
    take: () => {
      editor.tool.value = tool;
    },
  }));
  const shortcuts: Shortcuts = { "mod+z": undo, "mod+shift+z": redo, "mod+y": redo };
  for (const { tool, take } of tools) shortcuts[tool.key] = take;
  useKeys(shortcuts);
  return (
    <div class="toolbar island bar">
      {tools.map(({ tool, take }) => (
        <IconButton
          key={tool.key}
          icon={tool.icon}
          label={tool.label}
          shortcut={tool.key.toUpperCase()}
          pressed={editor.tool.value === tool}
          onClick={take}
        />
      ))}
      <span class="divider" />
      <IconButton
        icon={Undo2}
        label="Undo"
        shortcut="Ctrl+Z"
        disabled={!history.canUndo.value}
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        shortcut="Ctrl+Shift+Z"
        disabled={!history.canRedo.value}
        onClick={redo}
      />
    </div>
  );
}

/** Always there for those who suggest, so that the board does not shift under the first stroke. */
function DraftBar({ room }: { room: Room }) {
  const changes = room.draft.changes.value;
  const [reason, setReason] = useState("");
  const blank = changes.length === 0;
  useEffect(() => {
    if (blank) setReason("");
  }, [blank]);
  const discard = () => {
    const undoing = changes.map(({ at, before, after }) => ({ at, before: after, after: before }));
    room.draft.write(undoing);
    room.editor.history.record({ changes: undoing });
  };
  if (blank) {
    return (
      <div class="draft island bar quiet">Paint your idea, then propose it to the editors.</div>
    );
  }
  return (
    <form
      class="draft island bar"
      onSubmit={(event) => {
        event.preventDefault();
        room.send({ type: "propose", changes, reason: reason.trim() });
      }}
    >
      <input
        aria-label="Reason"
        placeholder="Why? (optional)"
        maxLength={120}
        value={reason}
        onInput={(event) => setReason(event.currentTarget.value)}
      />
      <button type="button" class="button" onClick={discard}>
        Discard
      </button>
      <button type="submit" class="button primary">
        Propose {count(changes.length, "cell")}
      </button>
    </form>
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

function TeamEnding({ room }: { room: Room }) {
  const play = room.control.play.value;
  const publish = () => {
    room.dialog.value = "publish";
  };
  return (
    <Ending outcome={play?.frame.outcome} moves={play?.moves.length ?? 0}>
      {room.may("edit") && room.stage.win.value && (
        <button type="button" class="button small" onClick={publish}>
          Publish this level
        </button>
      )}
    </Ending>
  );
}
