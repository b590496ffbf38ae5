// The list of keyboard shortcuts.

import type { GameInfo } from "../../generated";
import { Dialog } from "../../ui/dialogs";
import { toolsFor } from "../editing/tools";

const shortcutsOf = (game: GameInfo): Record<string, [does: string, keys: string][]> => ({
  Tools: toolsFor(game).map(({ label, key }) => [label, key.toUpperCase()]),
  Editing: [
    ["Suggest instead of painting", "S"],
    ["Take one of the brush's suggestions", "1 to 4"],
    ["Select all, select nothing", "Ctrl+A, Esc"],
    ["Copy, cut, paste", "Ctrl+C, Ctrl+X, Ctrl+V"],
    ["Erase the selection", "Delete"],
    ["Erase with any tool", "Right click"],
    ["Undo, redo", "Ctrl+Z, Ctrl+Shift+Z"],
    ["Choose a cell", "Arrows"],
    ["Use the tool, begin or end a shape", "Space"],
    ["Draw on from there", "Shift+Arrows"],
  ],
  Playing: [
    ["Play, or back to editing", "P"],
    ["Move", "Arrows, WASD"],
    ["Wait", "Space"],
    ["Undo, restart, hint", "Z, R, H"],
  ],
  View: [["Zoom in, zoom out, fit", "+, −, 0"]],
});

export function KeysDialog({ game, onClose }: { game: GameInfo; onClose: () => void }) {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <div class="key-sheet">
        {Object.entries(shortcutsOf(game)).map(([heading, shortcuts]) => (
          <section class="section" key={heading}>
            <h3>{heading}</h3>
            <dl class="shortcuts">
              {shortcuts.map(([does, keys]) => (
                <div key={does} class="hstack spread">
                  <dt>{does}</dt>
                  <dd>
                    {keys.split(", ").map((key) => (
                      <kbd key={key}>{key}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
