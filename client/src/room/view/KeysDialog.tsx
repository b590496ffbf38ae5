// The list of keyboard shortcuts.

import { Dialog } from "../../ui/Dialog";
import { TOOLS } from "../tools";

const SHORTCUTS: Record<string, [does: string, keys: string][]> = {
  Editing: [
    ...TOOLS.map(({ label, key }): [string, string] => [label, key.toUpperCase()]),
    ["Erase with any tool", "Right click"],
    ["Undo, redo", "Ctrl+Z, Ctrl+Shift+Z"],
    ["Choose a cell", "Arrows"],
    ["Use the tool there", "Space, Shift+Arrows"],
  ],
  Playing: [
    ["Play, or back to editing", "P"],
    ["Move", "Arrows, WASD"],
    ["Wait", "Space"],
    ["Undo, restart", "Z, R"],
  ],
  View: [["Zoom in, zoom out, fit", "+, −, 0"]],
};

export function KeysDialog({ onClose }: { onClose: () => void }) {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      {Object.entries(SHORTCUTS).map(([heading, shortcuts]) => (
        <section class="section" key={heading}>
          <h3>{heading}</h3>
          <dl class="shortcuts">
            {shortcuts.map(([does, keys]) => (
              <div key={does}>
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
    </Dialog>
  );
}
