// Copying and pasting cells as level text, so that it also works between rooms and apps.

import { readFile } from "../../api.generated";
import type { GameInfo } from "../../generated";
import { cellsOf, MAX_SIDE, tileInfo } from "../../level/grid";
import { toRows } from "../../level/shapes";
import { toast, toastError } from "../../ui/toast";
import type { Editor } from "./editor";
import type { Toolbox } from "./toolbox";
import { paste } from "./tools/stamps";

/** Copies the selection, if there is one, and returns it as text. */
export function copy({ selected, toolbox }: Editor): string | undefined {
  if (selected.length === 0) return undefined;
  const rows = toRows(selected, toolbox.game.empty);
  toolbox.clipboard.value = cellsOf({ rows });
  return rows.join("\n");
}

/** Plain rows need no server. Anything else is read as a level file. */
async function read(text: string, game: GameInfo): Promise<string[]> {
  const rows = text.trim().split(/\r?\n/);
  const isPlain = (row: string) =>
    row.length === rows[0]?.length &&
    row.length <= MAX_SIDE &&
    [...row].every((tile) => tileInfo(game, tile));
  if (rows.length <= MAX_SIDE && rows.every(isPlain)) return rows;
  const [first] = await readFile(new Blob([text]));
  if (!first || "error" in first) throw new Error(`That cannot be pasted: ${first?.error}.`);
  if (first.level.game !== game.id) throw new Error(`That is not a ${game.name} level.`);
  return first.level.rows;
}

/** Switches to the paste tool, loaded with `text` or, if that is blank, what was copied last. */
export async function startPaste(toolbox: Toolbox, text: string): Promise<void> {
  try {
    if (text.trim()) toolbox.clipboard.value = cellsOf({ rows: await read(text, toolbox.game) });
    if (toolbox.clipboard.value.length > 0) toolbox.chooseTool(paste);
    else toast({ text: "There is nothing to paste. Select some cells and copy them first." });
  } catch (error) {
    toastError(error);
  }
}
