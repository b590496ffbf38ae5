// Zoom, theme and the list of keys.

import { Keyboard, Maximize, ZoomIn, ZoomOut } from "lucide-preact";
import { IconButton, ThemeButton } from "../../ui/buttons";
import { useKeys } from "../../ui/useKeys";
import type { Uses } from "../room";

const ZOOM_STEP = 1.25;

export function ViewBar({ camera, dialog }: Uses<"camera" | "dialog">) {
  const zoomIn = () => camera.zoom(ZOOM_STEP);
  const zoomOut = () => camera.zoom(1 / ZOOM_STEP);
  const fit = () => camera.fit();
  const help = () => {
    dialog.value = "keys";
  };
  useKeys({ "+": zoomIn, "=": zoomIn, "-": zoomOut, "0": fit, "?": help });
  return (
    <div class="view-bar island bar">
      <IconButton
        class="wide-only"
        icon={ZoomOut}
        label="Zoom out"
        shortcut="−"
        onClick={zoomOut}
      />
      <IconButton class="wide-only" icon={ZoomIn} label="Zoom in" shortcut="+" onClick={zoomIn} />
      <IconButton icon={Maximize} label="Fit to the window" shortcut="0" onClick={fit} />
      <ThemeButton />
      <IconButton
        class="wide-only"
        icon={Keyboard}
        label="Keyboard shortcuts"
        shortcut="?"
        onClick={help}
      />
    </div>
  );
}
