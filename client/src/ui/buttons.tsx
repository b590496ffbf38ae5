// Buttons: with words, with only an icon, and to switch the theme.

import type { LucideIcon } from "lucide-preact";
import { Moon, Sun } from "lucide-preact";
import type { ComponentProps } from "preact";
import { theme, toggleTheme } from "../theme";

interface ButtonProps extends ComponentProps<"button"> {
  icon?: LucideIcon;
  primary?: boolean;
  small?: boolean;
}

export function Button({ icon: Icon, primary, small, children, ...button }: ButtonProps) {
  const classes = ["button", primary && "primary", small && "small", button.class];
  return (
    <button type="button" {...button} class={classes.filter(Boolean).join(" ")}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps
  extends Pick<
    ButtonProps,
    "class" | "style" | "disabled" | "onClick" | "onPointerDown" | "onContextMenu"
  > {
  icon: LucideIcon;
  /** For the tooltip and for screen readers. */
  label: string;
  /** The key that does the same. */
  shortcut?: string;
  pressed?: boolean;
}

export function IconButton({ icon: Icon, label, shortcut, pressed, ...button }: IconButtonProps) {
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

export function ThemeButton() {
  const { dark } = theme.value;
  const label = dark ? "Use the light theme" : "Use the dark theme";
  return <IconButton icon={dark ? Sun : Moon} label={label} onClick={toggleTheme} />;
}
