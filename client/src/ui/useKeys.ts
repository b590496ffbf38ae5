// Keyboard shortcuts that are active while a component is shown.

import { useLayoutEffect, useRef } from "preact/hooks";

/** By lower-case `KeyboardEvent.key`, after `mod+` (Ctrl or ⌘) or `mod+shift+` where held. */
export type Shortcuts = Record<string, (event: KeyboardEvent) => void>;

function chord(event: KeyboardEvent): string {
  const key = event.key.toLowerCase();
  if (!event.ctrlKey && !event.metaKey) return key;
  return event.shiftKey ? `mod+shift+${key}` : `mod+${key}`;
}

export const isTyping = ({ target }: Event) =>
  target instanceof Element &&
  target.matches("textarea, input:not([type=radio], [type=checkbox], [type=range])");

/** Whether the focused element has its own use for the key. */
function claimed({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (key === "Escape" && document.querySelector(":popover-open")) return true;
  if (target.matches("[type=range], [type=radio]") && !target.closest("dialog"))
    return key.startsWith("Arrow");
  if (target.matches("[type=checkbox]") && !target.closest("dialog")) return key === " ";
  if (target.closest("input, textarea, select, dialog, [popover]")) return true;
  return (key === " " || key === "Enter") && target.closest("button, a, summary") !== null;
}

export function useKeys(shortcuts: Shortcuts): void {
  const latest = useRef(shortcuts);
  latest.current = shortcuts;
  useLayoutEffect(() => {
    const listener = (event: KeyboardEvent) => {
      if (event.defaultPrevented || event.altKey || claimed(event)) return;
      const run = latest.current[chord(event)];
      if (!run) return;
      event.preventDefault();
      run(event);
    };
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}
