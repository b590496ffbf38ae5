// The room's Yjs document as a level and a title.

import { batch, computed, signal } from "@preact/signals";
import type * as Y from "yjs";
import type { Change, GameInfo, Level, Pos, Tile } from "../generated";
import { cellKey, clamp, MAX_SIDE, sameLevel, sizeOf, tileAt } from "../level/grid";
import type { Surface } from "./history";

/** Total, and the same as the server's reading: whatever the document holds, it is a level. */
export function readLevel(doc: Y.Doc, game: GameInfo): Level {
  const cells = doc.getMap("cells");
  const tiles = new Set<unknown>(game.tiles.map(({ tile }) => tile));
  const side = (name: string) => {
    const held = doc.getMap("meta").get(name);
    // Clients in other languages may write an integer in 64 bits.
    const value = typeof held === "bigint" ? Number(held) : held;
    const finite = typeof value === "number" && Number.isFinite(value);
    return finite ? clamp(Math.trunc(value), 1, MAX_SIDE) : game.default_side;
  };
  const width = side("width");
  const rows = Array.from({ length: side("height") }, (_, y) => {
    let row = "";
    for (let x = 0; x < width; x++) {
      const value = cells.get(cellKey({ x, y }));
      row += tiles.has(value) ? value : game.empty;
    }
    return row;
  });
  return { game: game.id, rows };
}

function readTitle(doc: Y.Doc): string {
  const title = doc.getMap("meta").get("title");
  return typeof title === "string" ? title : "";
}

export class RoomDocument implements Surface {
  private readonly version = signal(0);
  private last: Level | undefined;

  /** Keeps its identity for as long as the level stays the same. */
  readonly level = computed(() => {
    void this.version.value;
    const level = readLevel(this.doc, this.game);
    if (!this.last || !sameLevel(this.last, level)) this.last = level;
    return this.last;
  });

  readonly title = computed(() => {
    void this.version.value;
    return readTitle(this.doc);
  });

  constructor(
    private readonly doc: Y.Doc,
    private readonly game: GameInfo,
    /** A write that the server refused would leave this copy different from the room's for good. */
    private readonly writable: () => boolean,
  ) {
    doc.on("update", () => {
      this.version.value += 1;
    });
  }

  tileAt(at: Pos): Tile | undefined {
    return tileAt(this.level.value, at);
  }

  write(changes: Change[]): void {
    const cells = this.doc.getMap("cells");
    this.edit(() => {
      for (const { at, after } of changes) cells.set(cellKey(at), after);
    });
  }

  resize(side: "width" | "height", cells: number): void {
    const wanted = clamp(Math.trunc(cells), 1, MAX_SIDE);
    if (Number.isNaN(wanted) || wanted === sizeOf(this.level.value)[side]) return;
    this.edit(() => this.doc.getMap("meta").set(side, wanted));
  }

  rename(title: string): void {
    if (title !== this.title.value) this.edit(() => this.doc.getMap("meta").set("title", title));
  }

  private edit(change: () => void): void {
    if (this.writable()) batch(() => this.doc.transact(change));
  }
}
