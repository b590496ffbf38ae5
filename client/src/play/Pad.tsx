// The controls of a play, on the screen and on the keyboard.

import {
  ArrowDown,
  ArrowLeft,
  ArrowRight,
  ArrowUp,
  Hourglass,
  type LucideIcon,
  RotateCcw,
  Undo2,
} from "lucide-preact";
import type { ComponentChildren } from "preact";
import type { Action, GameInfo } from "../generated";
import { IconButton } from "../ui/IconButton";
import { type Shortcuts, useKeys } from "../ui/useKeys";
import { count } from "../wording";

export interface Controls {
  move(action: Action): void;
  undo(): void;
  restart(): void;
}

const BUTTONS: { action: Action; label: string; icon: LucideIcon; keys: string[]; hint: string }[] =
  [
    { action: "l", label: "Left", icon: ArrowLeft, keys: ["arrowleft", "a"], hint: "← or A" },
    { action: "u", label: "Up", icon: ArrowUp, keys: ["arrowup", "w"], hint: "↑ or W" },
    { action: "d", label: "Down", icon: ArrowDown, keys: ["arrowdown", "s"], hint: "↓ or S" },
    { action: "r", label: "Right", icon: ArrowRight, keys: ["arrowright", "d"], hint: "→ or D" },
    { action: "s", label: "Wait", icon: Hourglass, keys: [" "], hint: "Space" },
  ];

export const actionName = (letter: string | undefined) =>
  BUTTONS.find(({ action }) => action === letter)?.label;

interface Props {
  game: GameInfo;
  controls: Controls;
  moves: number;
  /** More buttons. */
  children?: ComponentChildren;
}

export function Pad({ game, controls, moves, children }: Props) {
  const buttons = BUTTONS.filter(({ action }) => game.actions.includes(action));
  const undo = () => controls.undo();
  const restart = () => controls.restart();
  const shortcuts: Shortcuts = { z: undo, "mod+z": undo, backspace: undo, r: restart };
  for (const { action, keys } of buttons) {
    for (const key of keys) shortcuts[key] = () => controls.move(action);
  }
  useKeys(shortcuts);

  return (
    <div class="pad island bar">
      <div class="pad-moves">
        {buttons.map(({ action, label, icon, hint }) => (
          <IconButton
            key={action}
            class={`move-${action}`}
            icon={icon}
            label={label}
            shortcut={hint}
            onClick={() => controls.move(action)}
          />
        ))}
      </div>
      <span class="divider" />
      <IconButton icon={Undo2} label="Undo move" shortcut="Z" disabled={!moves} onClick={undo} />
      <IconButton
        icon={RotateCcw}
        label="Restart"
        shortcut="R"
        disabled={!moves}
        onClick={restart}
      />
      {children}
      <span class="tally">{count(moves, "move")}</span>
    </div>
  );
}
