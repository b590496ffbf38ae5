// Two small games, and documents drawn as text, for unit tests.

import * as Y from "yjs";
import { setGames } from "../../games";
import type { GameInfo } from "../../generated";
import { splitRow } from "../../level/stack";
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
  stack_limit: 1,
  inspectable: false,
  generators: true,
};

export const STACKED: GameInfo = {
  ...GAME,
  id: "baba_full",
  stack_limit: 3,
  tiles: [
    { tile: ".", name: "empty", look: "empty" },
    { tile: "baba", name: "baba", look: "object" },
    { tile: "rock", name: "rock", look: "object" },
    { tile: "BABA", name: "baba", look: "noun" },
    { tile: "ROCK", name: "rock", look: "noun" },
    { tile: "IS", name: "is", look: "verb" },
    { tile: "NOT", name: "not", look: "joiner" },
    { tile: "ON", name: "on", look: "condition" },
    { tile: "YOU", name: "you", look: "property" },
    { tile: "FOLLOW", name: "follow", look: "verb", unknown: true },
    { tile: "2/letter", name: "2", look: "letter", unknown: true },
  ],
};

setGames([GAME, STACKED]);

/** One peer's copy of a room's document. */
export class Replica {
  readonly doc = new Y.Doc();
  writable = true;
  readonly document = new RoomDocument(this.doc, this.game, () => this.writable);

  constructor(...rows: string[]) {
    if (rows.length === 0) return;
    const grid = rows.map((row) => splitRow(this.game, row));
    this.doc.getMap("meta").set("width", grid[0]?.length);
    this.doc.getMap("meta").set("height", rows.length);
    for (const [y, row] of grid.entries()) {
      for (const [x, tile] of row.entries()) this.doc.getMap("cells").set(`${x},${y}`, tile);
    }
  }

  get game(): GameInfo {
    return GAME;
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

export class StackedReplica extends Replica {
  override get game(): GameInfo {
    return STACKED;
  }
}
