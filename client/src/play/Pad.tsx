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
import { useLayoutEffect } from "preact/hooks";
import type { Action, Choice, Frame, GameInfo } from "../generated";
import { IconButton } from "../ui/buttons";
import { type Shortcuts, useKeys } from "../ui/useKeys";
import { count } from "../wording";
import type { Hands } from "./hands";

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
  hands: Hands;
  frame: Frame | undefined;
  moves: number;
  mayRestart?: boolean;
  /** Leaves the keyboard to another pad on the page. */
  ignoresKeys?: boolean;
  /** More buttons. */
  children?: ComponentChildren;
}

export function Pad(props: Props) {
  const { game, hands, frame, moves, mayRestart = true, ignoresKeys, children } = props;
  const actions = (Object.keys(ACTIONS) as Action[]).filter((one) => game.actions.includes(one));
  const restart = () => mayRestart && hands.restart();
  // The system's repeats are ignored, so a key that is held from one level does nothing in the next.
  const key = (press: Choice) => (event: KeyboardEvent) =>
    event.repeat || hands.hold(holderOf(event), press);
  const button = (press: Choice) => ({
    onPointerDown: (event: PointerEvent) => event.button || hands.hold(holderOf(event), press),
    // A click with no count of presses comes from a keyboard or a screen reader.
    onClick: (event: MouseEvent) => event.detail || hands.press(press),
    onContextMenu: (event: Event) => event.preventDefault(),
  });
  const shortcuts: Shortcuts = {
    z: key("undo"),
    backspace: key("undo"),
    // A Mac does not report the release of a key while ⌘ is down.
    "mod+z": () => hands.press("undo"),
    r: restart,
  };
  for (const action of actions)
    for (const name of ACTIONS[action].keys) shortcuts[name] = key(action);
  useKeys(ignoresKeys ? {} : shortcuts);
  useLayoutEffect(() => watchReleases(hands), [hands]);
  // Nothing stays held from before a restart, nor does the undo button, which hears no release now.
  const isAtStart = moves === 0;
  useLayoutEffect(() => void (isAtStart && hands.stop()), [isAtStart]);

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
            {...button(action)}
          />
        ))}
      </div>
      <span class="divider" />
      <div class="pad-more hstack">
        <IconButton
          icon={Undo2}
          label="Undo move"
          shortcut="Z"
          disabled={!moves}
          {...button("undo")}
        />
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
        <span class={frame?.pushes === undefined ? "tally" : "tally with-pushes"}>
          {count(moves, "move")}
          {frame?.pushes !== undefined && ` · ${count(frame.pushes, "push", "pushes")}`}
        </span>
      </div>
    </div>
  );
}

const holderOf = (event: KeyboardEvent | PointerEvent) =>
  "pointerId" in event ? `pointer ${event.pointerId}` : event.code;

/** Lets go of what is released, and of everything when a release could go unheard. */
function watchReleases(hands: Hands): () => void {
  const listening = new AbortController();
  const options = { signal: listening.signal };
  for (const type of ["keyup", "pointerup", "pointercancel"] as const) {
    addEventListener(type, (event) => hands.release(holderOf(event)), options);
  }
  addEventListener("blur", () => hands.stop(), options);
  addEventListener("keydown", ({ key }) => key === "Meta" && hands.stop(), options);
  return () => {
    listening.abort();
    hands.stop();
  };
}
