// The tools, undo and redo, and their keys.

import { MessageSquarePlus, Redo2, Undo2 } from "lucide-preact";
import { useEffect } from "preact/hooks";
import { hasStacks } from "../../level/stack";
import { IconButton } from "../../ui/buttons";
import { isTyping, type Shortcuts, useKeys } from "../../ui/useKeys";
import type { Uses } from "../room";
import { copy, startPaste } from "./clipboard";
import type { Editing } from "./editing";
import { focusSentence } from "./SentenceField";
import { toolsFor } from "./tools";
import { select } from "./tools/selecting";
import { paste, rule } from "./tools/stamps";

export function Toolbar(props: Uses<"game" | "session" | "toolbox" | "editing" | "previews">) {
  const { game, session, toolbox, editing, previews } = props;
  const { editor, suggesting } = editing;
  const { undoStack } = editor;
  const tools = toolsFor(game);
  const undo = () => undoStack.undo();
  const redo = () => undoStack.redo();
  const suggest = () => {
    if (session.may("edit")) suggesting.value = !suggesting.value;
  };
  const erase = () => editor.eraseSelection();
  const shortcuts: Shortcuts = {
    "mod+z": undo,
    "mod+shift+z": redo,
    "mod+y": redo,
    "mod+a": () => {
      toolbox.chooseTool(select);
      editor.selectAll();
    },
    delete: erase,
    backspace: erase,
    escape: () => {
      toolbox.selection.value = [];
      previews.pick(null);
      if (toolbox.tool.value === paste) toolbox.chooseTool(select);
    },
    s: suggest,
  };
  for (const tool of tools) {
    shortcuts[tool.key] = () => {
      if (tool !== rule || toolbox.tool.value !== rule) toolbox.chooseTool(tool);
      else if (hasStacks(game)) focusSentence();
      else toolbox.downwards.value = !toolbox.downwards.value;
    };
  }
  useKeys(shortcuts);
  useClipboard(editing);

  return (
    <div class="toolbar island bar">
      {tools.map((tool) => (
        <IconButton
          key={tool.key}
          icon={tool.icon}
          label={tool.label}
          shortcut={tool.key.toUpperCase()}
          pressed={toolbox.tool.value === tool}
          onClick={() => toolbox.chooseTool(tool)}
        />
      ))}
      <span class="divider" />
      {session.may("edit") && (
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
        disabled={!undoStack.canUndo.value}
        onClick={undo}
      />
      <IconButton
        icon={Redo2}
        label="Redo"
        shortcut="Ctrl+Shift+Z"
        disabled={!undoStack.canRedo.value}
        onClick={redo}
      />
    </div>
  );
}

/** The browser's own events, which unlike the clipboard API need no permission and no HTTPS. */
function useClipboard(editing: Editing): void {
  useEffect(() => {
    const listener = (event: ClipboardEvent) => {
      const { clipboardData, type } = event;
      const { editor } = editing;
      if (!clipboardData || isTyping(event)) return;
      if (type === "paste") void startPaste(editor.toolbox, clipboardData.getData("text"));
      else {
        const text = getSelection()?.toString() ? undefined : copy(editor);
        if (text === undefined) return;
        clipboardData.setData("text/plain", text);
        if (type === "cut") editor.eraseSelection();
      }
      event.preventDefault();
    };
    const stop = new AbortController();
    for (const type of ["copy", "cut", "paste"] as const)
      document.addEventListener(type, listener, stop);
    return () => stop.abort();
  }, [editing]);
}
