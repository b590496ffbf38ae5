// Copying and pasting cells as level text, so that it also works between rooms and apps.

import { readFile } from "../../api.generated";
import type { GameInfo, Level, Tile } from "../../generated";
import { cellsOf, MAX_SIDE } from "../../level/grid";
import { toRows } from "../../level/shapes";
import { joinRow, readTile, splitRow } from "../../level/stack";
import { toast, toastError } from "../../ui/toast";
import type { Editor } from "./editor";
import type { Toolbox } from "./toolbox";
import { paste } from "./tools/stamps";

/** Copies the selection, if there is one, and returns it as text. */
export function copy({ selected, toolbox }: Editor): string | undefined {
  if (selected.length === 0) return undefined;
  const { game } = toolbox;
  const rows = toRows(game, selected);
  toolbox.clipboard.value = cellsOf({ game: game.id, rows });
  return rows.join("\n");
}

/** Plain rows need no server. Anything else is read as a level file. */
async function read(text: string, game: GameInfo): Promise<Level> {
  const grid = text
    .trim()
    .split(/\r?\n/)
    .map((row) => splitRow(game, row).map((tile) => readTile(game, tile)));
  const isPlain = (row: (Tile | undefined)[]): row is Tile[] =>
    row.length === grid[0]?.length && row.length <= MAX_SIDE && !row.includes(undefined);
  if (grid.length <= MAX_SIDE && grid.every(isPlain))
    return { game: game.id, rows: grid.map((row) => joinRow(game, row)) };
  const [first] = await readFile(new Blob([text]));
  if (!first || "error" in first) throw new Error(`That cannot be pasted: ${first?.error}.`);
  if (first.level.game !== game.id) throw new Error(`That is not a ${game.name} level.`);
  return first.level;
}

/** Switches to the paste tool, loaded with `text` or, if that is blank, what was copied last. */
export async function startPaste(toolbox: Toolbox, text: string): Promise<void> {
  try {
    if (text.trim()) toolbox.clipboard.value = cellsOf(await read(text, toolbox.game));
    if (toolbox.clipboard.value.length > 0) toolbox.chooseTool(paste);
    else toast({ text: "There is nothing to paste. Select some cells and copy them first." });
  } catch (error) {
    toastError(error);
  }
}
