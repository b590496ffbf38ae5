// Copying and pasting cells as level text, which crosses rooms and chats.

import { explain, readLevels } from "../api";
import type { GameInfo } from "../generated";
import { cellsOf, MAX_SIDE, tileInfo } from "../level/grid";
import { toRows } from "../level/shapes";
import { toast } from "../ui/toast";
import type { Editor } from "./editor";
import type { Hand } from "./hand";
import { paste } from "./tools/stamps";

/** Gives the selection's text, if there is one. */
export function copy({ selected, hand }: Editor): string | undefined {
  if (selected.length === 0) return undefined;
  const rows = toRows(selected, hand.game.empty);
  hand.clip.value = cellsOf({ rows });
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
  const [first] = await readLevels(text);
  if (!first || "error" in first) throw new Error(`That cannot be pasted: ${first?.error}.`);
  if (first.level.game !== game.id) throw new Error(`That is not a ${game.name} level.`);
  return first.level.rows;
}

/** Takes up some text to put down or, with none, what was copied last. */
export async function takeUp(hand: Hand, text: string): Promise<void> {
  try {
    if (text.trim()) hand.clip.value = cellsOf({ rows: await read(text, hand.game) });
    if (hand.clip.value.length > 0) hand.take(paste);
    else toast({ text: "There is nothing to paste. Select some cells and copy them first." });
  } catch (error) {
    toast({ text: explain(error) });
  }
}
