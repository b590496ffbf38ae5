// Switches between light and dark.

import { Moon, Sun } from "lucide-preact";
import { theme, toggleTheme } from "../theme";
import { IconButton } from "./IconButton";

export function ThemeButton() {
  const { dark } = theme.value;
  const label = dark ? "Use the light theme" : "Use the dark theme";
  return <IconButton icon={dark ? Sun : Moon} label={label} onClick={toggleTheme} />;
}
