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
import type { Action, Destination, GameInfo, Moves } from "../generated";
import { IconButton } from "../ui/buttons";
import { type Shortcuts, useKeys } from "../ui/useKeys";
import { count } from "../wording";

export interface Controls {
  move(action: Action): void;
  undo(): void;
  restart(): void;
  /**
   * The moves that a click or a drag stands for, from the position after all earlier presses. It
   * makes none of them. There are none if there is no way, or if the position changes meanwhile.
   */
  route(go: Destination): Promise<Moves | null>;
}

type ActionLook = { label: string; icon: LucideIcon; keys: string[]; hint: string };

/** In the order of their buttons. */
export const ACTIONS: Record<Action, ActionLook> = {
  l: { label: "Left", icon: ArrowLeft, keys: ["arrowleft", "a"], hint: "← or A" },
  u: { label: "Up", icon: ArrowUp, keys: ["arrowup", "w"], hint: "↑ or W" },
  d: { label: "Down", icon: ArrowDown, keys: ["arrowdown", "s"], hint: "↓ or S" },
  r: { label: "Right", icon: ArrowRight, keys: ["arrowright", "d"], hint: "→ or D" },
  s: { label: "Wait", icon: Hourglass, keys: [" "], hint: "Space" },
};

interface Props {
  game: GameInfo;
  controls: Controls;
  moves: number;
  mayRestart?: boolean;
  /** Leaves the keyboard to another pad on the page. */
  ignoresKeys?: boolean;
  /** More buttons. */
  children?: ComponentChildren;
}

export function Pad({ game, controls, moves, mayRestart = true, ignoresKeys, children }: Props) {
  const actions = (Object.keys(ACTIONS) as Action[]).filter((one) => game.actions.includes(one));
  const undo = () => controls.undo();
  const restart = () => mayRestart && controls.restart();
  const shortcuts: Shortcuts = { z: undo, "mod+z": undo, backspace: undo, r: restart };
  for (const action of actions) {
    for (const key of ACTIONS[action].keys) shortcuts[key] = () => controls.move(action);
  }
  useKeys(ignoresKeys ? {} : shortcuts);

  return (
    <div class="pad island bar">
      <div class="pad-moves">
        {actions.map((action) => (
          <IconButton
            key={action}
            class={`move-${action}`}
            style={{ gridArea: action }}
            icon={ACTIONS[action].icon}
            label={ACTIONS[action].label}
            shortcut={ACTIONS[action].hint}
            onClick={() => controls.move(action)}
          />
        ))}
      </div>
      <span class="divider" />
      <div class="pad-more hstack">
        <IconButton icon={Undo2} label="Undo move" shortcut="Z" disabled={!moves} onClick={undo} />
        {mayRestart && (
          <IconButton
            icon={RotateCcw}
            label="Restart"
            shortcut="R"
            disabled={!moves}
            onClick={restart}
          />
        )}
        {children}
        <span class="tally">{count(moves, "move")}</span>
      </div>
    </div>
  );
}
