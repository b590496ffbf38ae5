// A small game, and documents drawn as text, for unit tests.

import * as Y from "yjs";
import type { GameInfo } from "../../generated";
import { RoomDocument } from "./document";

export const GAME: GameInfo = {
  id: "baba",
  name: "Baba",
  tiles: [
    { tile: ".", name: "empty", look: "empty" },
    { tile: "b", name: "baba", look: "object" },
    { tile: "r", name: "rock", look: "object" },
    { tile: "w", name: "wall", look: "object" },
  ],
  empty: ".",
  actions: ["u", "d", "l", "r", "s"],
  default_side: 3,
  axes: [],
  file_format: "Keke JSON",
  file_extension: "json",
};

/** One peer's copy of a room's document. */
export class Replica {
  readonly doc = new Y.Doc();
  writable = true;
  readonly document = new RoomDocument(this.doc, GAME, () => this.writable);

  constructor(...rows: string[]) {
    if (rows.length === 0) return;
    this.doc.getMap("meta").set("width", rows[0]?.length);
    this.doc.getMap("meta").set("height", rows.length);
    for (const [y, row] of rows.entries()) {
      for (const [x, tile] of [...row].entries()) this.doc.getMap("cells").set(`${x},${y}`, tile);
    }
  }

  get rows(): string[] {
    return this.document.level.value.rows;
  }

  /** Exchanges all that either has. */
  sync(other: Replica): this {
    Y.applyUpdate(this.doc, Y.encodeStateAsUpdate(other.doc));
    Y.applyUpdate(other.doc, Y.encodeStateAsUpdate(this.doc));
    return this;
  }
}
