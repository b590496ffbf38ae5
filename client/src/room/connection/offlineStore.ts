// Keeps an editor's copy of the document in IndexedDB, so that unsent edits survive the tab.

import { signal } from "@preact/signals";
import { IndexeddbPersistence } from "y-indexeddb";
import * as Y from "yjs";

/** Updates are written in batches: a transaction for each would cost more than drawing it. */
const BATCH_MS = 500;
/** A write that starts while the page closes may not finish, so also write when a stroke ends. */
const FLUSH_ON = ["pointerup", "keyup", "pagehide"];

export class OfflineStore {
  /** Whether the stored copy is loaded and new edits are being stored. Storage can be denied. */
  readonly active = signal(false);
  /** What the database holds, a little behind the replica. */
  private readonly kept = new Y.Doc();
  private persistence: IndexeddbPersistence | undefined;
  private waiting: Uint8Array[] = [];

  constructor(private readonly room: string) {}

  /** Only for a key that may edit. With any other, stored edits would show but never be sent. */
  keep(doc: Y.Doc, isUrgent: () => boolean): void {
    this.persistence = new IndexeddbPersistence(`tilejam.room.${this.room}`, this.kept);
    void this.persistence.whenSynced.then(() => {
      Y.applyUpdate(doc, Y.encodeStateAsUpdate(this.kept));
      Y.applyUpdate(this.kept, Y.encodeStateAsUpdate(doc));
      doc.on("update", (update) => {
        this.waiting.push(update);
        if (isUrgent()) this.flush();
        else if (this.waiting.length === 1) setTimeout(this.flush, BATCH_MS);
      });
      for (const event of FLUSH_ON) addEventListener(event, this.flush);
      this.active.value = true;
    });
  }

  close(): void {
    this.flush();
    for (const event of FLUSH_ON) removeEventListener(event, this.flush);
    this.kept.destroy();
  }

  async discard(): Promise<void> {
    if (this.active.value) await this.persistence?.clearData();
  }

  private readonly flush = () =>
    this.kept.transact(() => {
      for (const update of this.waiting.splice(0)) Y.applyUpdate(this.kept, update);
    });
}
