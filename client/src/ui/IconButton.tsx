// A button that is a picture, named for tooltips and screen readers.

import type { LucideIcon } from "lucide-preact";

interface Props {
  icon: LucideIcon;
  label: string;
  /** The key that does the same. */
  shortcut?: string;
  pressed?: boolean;
  disabled?: boolean;
  class?: string;
  onClick: () => void;
}

export function IconButton({ icon: Icon, label, shortcut, pressed, ...button }: Props) {
  return (
    <button
      {...button}
      type="button"
      class={`icon-button ${button.class ?? ""}`}
      aria-label={label}
      aria-pressed={pressed}
      title={shortcut ? `${label} (${shortcut})` : label}
      // A click leaves the keyboard where it was, so that Space still reaches the board.
      onMouseDown={(event) => event.preventDefault()}
    >
      <Icon />
    </button>
  );
}
