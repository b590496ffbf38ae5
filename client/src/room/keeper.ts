// Keeps an editor's replica in this browser, so that unsent edits outlast the tab.

import { signal } from "@preact/signals";
import { IndexeddbPersistence } from "y-indexeddb";
import * as Y from "yjs";

/** A transaction for each update would cost more than drawing it. */
const GATHER_MS = 500;
/** A write that begins as the page goes is not always finished, so a stroke is kept as it ends. */
const FLUSH_ON = ["pointerup", "keyup", "pagehide"];

export class Keeper {
  /** Whether what was kept has been read in, and new edits are being kept. Storage can be denied. */
  readonly working = signal(false);
  /** What the database holds, a little behind the replica. */
  private readonly kept = new Y.Doc();
  private persistence: IndexeddbPersistence | undefined;
  private waiting: Uint8Array[] = [];

  constructor(private readonly room: string) {}

  /** Only for a key that may write: under another, kept edits would show and never reach the room. */
  keep(doc: Y.Doc, isUrgent: () => boolean): void {
    this.persistence = new IndexeddbPersistence(`tilejam.room.${this.room}`, this.kept);
    void this.persistence.whenSynced.then(() => {
      Y.applyUpdate(doc, Y.encodeStateAsUpdate(this.kept));
      Y.applyUpdate(this.kept, Y.encodeStateAsUpdate(doc));
      doc.on("update", (update) => {
        this.waiting.push(update);
        if (isUrgent()) this.flush();
        else if (this.waiting.length === 1) setTimeout(this.flush, GATHER_MS);
      });
      for (const event of FLUSH_ON) addEventListener(event, this.flush);
      this.working.value = true;
    });
  }

  close(): void {
    this.flush();
    for (const event of FLUSH_ON) removeEventListener(event, this.flush);
    this.kept.destroy();
  }

  async discard(): Promise<void> {
    if (this.working.value) await this.persistence?.clearData();
  }

  private readonly flush = () =>
    this.kept.transact(() => {
      for (const update of this.waiting.splice(0)) Y.applyUpdate(this.kept, update);
    });
}
