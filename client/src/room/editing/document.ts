// The room's Yjs document as a level and a title.

import { batch, computed, signal } from "@preact/signals";
import type * as Y from "yjs";
import type { Change, GameInfo, Level, Pos, Tile } from "../../generated";
import { cellKey, clamp, MAX_SIDE, type Size, sameLevel, sizeOf, tileAt } from "../../level/grid";
import { joinRow, readTile } from "../../level/stack";
import { Surface } from "./undo";

function readSize(doc: Y.Doc, game: GameInfo): Size {
  const side = (name: string) => {
    const held = doc.getMap("meta").get(name);
    // Clients in other languages may write an integer in 64 bits.
    const value = typeof held === "bigint" ? Number(held) : held;
    const finite = typeof value === "number" && Number.isFinite(value);
    return finite ? clamp(Math.trunc(value), 1, MAX_SIDE) : game.default_side;
  };
  return { width: side("width"), height: side("height") };
}

function readRow(doc: Y.Doc, game: GameInfo, y: number, width: number): string {
  const cells = doc.getMap("cells");
  const read = (x: number) => readTile(game, cells.get(cellKey({ x, y }))) ?? game.empty;
  return joinRow(
    game,
    Array.from({ length: width }, (_, x) => read(x)),
  );
}

/**
 * Reads any document as a valid level, exactly as the server does.
 * Rows that are `known` are not read again.
 */
function readLevel(doc: Y.Doc, game: GameInfo, size: Size, known: (string | undefined)[]): Level {
  const rows = Array.from(
    { length: size.height },
    (_, y) => known[y] ?? readRow(doc, game, y, size.width),
  );
  return { game: game.id, rows };
}

export class RoomDocument extends Surface {
  private readonly version = signal(0);
  private readonly locksVersion = signal(0);
  /** Counts the changes to the level that were made here. */
  readonly ownEdits = signal(0);
  private behind = false;
  private last: Level | undefined;
  /** The rows of `last` that no update has touched since. */
  private untouched: (string | undefined)[] = [];

  /** Keeps its identity for as long as the level stays the same. */
  readonly level = computed(() => {
    void this.version.value;
    const size = readSize(this.doc, this.game);
    const known = this.last && sizeOf(this.last).width === size.width ? this.untouched : [];
    const level = readLevel(this.doc, this.game, size, known);
    this.untouched = [...level.rows];
    if (!this.last || !sameLevel(this.last, level)) this.last = level;
    return this.last;
  });

  readonly title = computed(() => this.meta("title"));

  constructor(
    private doc: Y.Doc,
    private readonly game: GameInfo,
    /** Checked first, because a write that the server refuses would make this copy diverge. */
    private readonly writable: () => boolean,
    /** Schedules showing other people's edits, so that many are drawn at once. */
    private readonly soon: (show: () => void) => void = (show) => show(),
  ) {
    super();
    this.listen();
  }

  /** False for a copy that has never synced with the room. */
  get hasContent(): boolean {
    return this.doc.getMap("meta").size > 0;
  }

  /** Whether the room was opened to solve a level, not to design it. */
  get isForSolving(): boolean {
    return this.meta("purpose") === "solving";
  }

  get size(): Size {
    return sizeOf(this.level.value);
  }

  /** Switches to another Yjs document. */
  follow(doc: Y.Doc): void {
    if (doc === this.doc) return;
    this.doc = doc;
    this.untouched = [];
    this.listen();
    this.changed();
  }

  /** Shows the edits that are waiting to be drawn. */
  catchUp(): void {
    if (this.behind) this.changed();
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

  override resize(size: Size): void {
    const now = this.size;
    this.edit(() => {
      for (const side of ["width", "height"] as const) {
        if (size[side] !== now[side]) this.doc.getMap("meta").set(side, size[side]);
      }
    });
  }

  /** The text under a key of the document's `meta` map, or the empty string. */
  meta(key: string): string {
    void this.version.value;
    const text = this.doc.getMap("meta").get(key);
    return typeof text === "string" ? text : "";
  }

  /** The cells that bots may not change. */
  get locked(): Pos[] {
    void this.locksVersion.value;
    return [...this.doc.getMap("meta")].flatMap(([key, value]) => {
      const [, x, y] = key.match(/^lock\.(\d+),(\d+)$/) ?? [];
      return x && y && typeof value === "string" && value ? [{ x: Number(x), y: Number(y) }] : [];
    });
  }

  lock(cells: Pos[], locked: boolean): void {
    this.setMeta(
      Object.fromEntries(cells.map((at) => [`lock.${cellKey(at)}`, locked ? "locked" : ""])),
    );
  }

  override moveLocks(by: Pos): void {
    const { locked } = this;
    const moved = locked.map(({ x, y }) => ({ x: x + by.x, y: y + by.y }));
    this.edit(() => {
      this.lock(locked, false);
      this.lock(
        moved.filter(({ x, y }) => x >= 0 && y >= 0),
        true,
      );
    });
  }

  setMeta(notes: Record<string, string>): void {
    const changed = Object.entries(notes).filter(([key, text]) => this.meta(key) !== text);
    this.edit(() => {
      for (const [key, text] of changed) this.doc.getMap("meta").set(key, text);
    });
  }

  rename(title: string): void {
    this.setMeta({ title });
  }

  private listen(): void {
    this.doc.getMap("meta").observe(() => {
      this.locksVersion.value = this.locksVersion.peek() + 1;
    });
    this.doc.getMap("cells").observe(({ keysChanged }) => {
      for (const key of keysChanged) {
        const y = Number(String(key).split(",")[1]);
        if (y < MAX_SIDE) this.untouched[y] = undefined;
      }
    });
    this.doc.on("update", (_update, _origin, _doc, { local }) => {
      if (local) this.changed();
      else if (!this.behind) {
        this.behind = true;
        this.soon(() => this.catchUp());
      }
    });
  }

  private changed(): void {
    this.behind = false;
    this.version.value = this.version.peek() + 1;
  }

  private edit(change: () => void): void {
    if (!this.writable()) return;
    const before = this.level.peek();
    batch(() => {
      this.doc.transact(change);
      if (this.level.peek() !== before) this.ownEdits.value = this.ownEdits.peek() + 1;
    });
  }
}
