// The tools, undo and redo, and their keys.

import { MessageSquarePlus, Redo2, Undo2 } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { IconButton } from "../../ui/IconButton";
import { isTyping, type Shortcuts, useKeys } from "../../ui/useKeys";
import { copy, takeUp } from "../clipboard";
import type { Room } from "../room";
import { toolsFor } from "../tools";
import { select } from "../tools/selecting";
import { paste, rule } from "../tools/stamps";

export function Toolbar({ room }: { room: Room }) {
  const { editor, hand, suggesting } = room;
  const { history } = editor;
  const tools = toolsFor(room.game);
  const undo = () => history.undo();
  const redo = () => history.redo();
  const suggest = () => {
    if (room.may("edit")) suggesting.value = !suggesting.value;
  };
  const erase = () => editor.fillSelection(room.game.empty);
  const shortcuts: Shortcuts = {
    "mod+z": undo,
    "mod+shift+z": redo,
    "mod+y": redo,
    "mod+a": () => {
      hand.take(select);
      editor.selectAll();
    },
    delete: erase,
    backspace: erase,
    escape: () => {
      hand.selection.value = [];
      room.ghosts.pick(null);
      if (hand.tool.value === paste) hand.take(select);
    },
    s: suggest,
  };
  for (const tool of tools) {
    shortcuts[tool.key] = () => {
      if (tool === rule && hand.tool.value === rule) hand.downwards.value = !hand.downwards.value;
      hand.take(tool);
    };
  }
  useKeys(shortcuts);
  useClipboard(room);

  return (
    <div class="toolbar island bar">
      {tools.map((tool) => (
        <IconButton
          key={tool.key}
          icon={tool.icon}
          label={tool.label}
          shortcut={tool.key.toUpperCase()}
          pressed={hand.tool.value === tool}
          onClick={() => hand.take(tool)}
        />
      ))}
      <span class="divider" />
      {room.may("edit") && (
        <IconButton
          icon={MessageSquarePlus}
          label="Suggest instead of painting"
          shortcut="S"
          pressed={suggesting.value}
          onClick={suggest}
        />
      )}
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

/** The browser's own events, which unlike the clipboard API need no permission and no HTTPS. */
function useClipboard(room: Room): void {
  useEffect(() => {
    const listener = (event: ClipboardEvent) => {
      const { clipboardData, type } = event;
      if (!clipboardData || isTyping(event)) return;
      if (type === "paste") void takeUp(room.hand, clipboardData.getData("text"));
      else {
        const text = getSelection()?.toString() ? undefined : copy(room.editor);
        if (text === undefined) return;
        clipboardData.setData("text/plain", text);
        if (type === "cut") room.editor.fillSelection(room.game.empty);
      }
      event.preventDefault();
    };
    const stop = new AbortController();
    for (const type of ["copy", "cut", "paste"] as const)
      document.addEventListener(type, listener, stop);
    return () => stop.abort();
  }, [room]);
}
