// The list of keyboard shortcuts.

import type { GameInfo } from "../../generated";
import { hasStacks } from "../../level/stack";
import { Dialog } from "../../ui/dialogs";
import { toolsFor } from "../editing/tools";

type Shortcut = [does: string, keys: string];

const only = (offered: boolean, shortcut: Shortcut) => (offered ? [shortcut] : []);

const shortcutsOf = (game: GameInfo, inPack: boolean): Record<string, Shortcut[]> => ({
  Tools: toolsFor(game).map(({ label, key }) => [label, key.toUpperCase()]),
  ...(hasStacks(game) && {
    Pieces: [
      ["Find any piece, or name a new noun", "/"],
      ["Turn the piece under the cursor or in hand", "D"],
      ["Stack on what is there", "K, Shift+Click"],
      ["Open the stack under the cursor", "C"],
      ["Type a sentence, turn it, lay it", "T, D, Enter"],
    ],
  }),
  Editing: [
    ["Suggest instead of painting", "S"],
    ...only(game.generators, ["Take one of the brush's suggestions", "1 to 4"]),
    ["Accept the proposal that you are trying", "Ctrl+Enter"],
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
    ["Move", "Arrows, WASD, Swipe"],
    ["Walk to a cell", "Click"],
    ...only(game.id === "sokoban", ["Push a box to a cell", "Drag it"]),
    ["Point a cell out", "Right click, Hold"],
    ["Wait", "Space"],
    ["Undo, restart, hint", "Z, R, H"],
    ["Go on after a win", "Enter"],
    ["Go back, skip, list the levels", "[, ], L"],
    ...only(game.inspectable, ["Inspect a piece, or the one you move", "Right click, I"]),
  ],
  ...(inPack && {
    Pack: [
      ["Next level", "], PageDown"],
      ["Previous level", "[, PageUp"],
    ],
  }),
  View: [["Zoom in, zoom out, fit", "+, −, 0"]],
});

export function KeysDialog({
  game,
  inPack,
  onClose,
}: {
  game: GameInfo;
  inPack: boolean;
  onClose: () => void;
}) {
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <div class="key-sheet">
        {Object.entries(shortcutsOf(game, inPack)).map(([heading, shortcuts]) => (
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
