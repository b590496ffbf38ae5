// Keeps an editor's replica in this browser, so that unsent edits outlast the tab.

import { signal } from "@preact/signals";
import { IndexeddbPersistence } from "y-indexeddb";
import type * as Y from "yjs";

export class Keeper {
  /** Whether what was kept has been read in, and new edits are being kept. Storage can be denied. */
  readonly working = signal(false);
  private persistence: IndexeddbPersistence | undefined;

  constructor(private readonly room: string) {}

  /** Only for a key that may write: under another, kept edits would show and never reach the room. */
  keep(doc: Y.Doc): void {
    this.persistence ??= new IndexeddbPersistence(`tilejam.room.${this.room}`, doc);
    void this.persistence.whenSynced.then(() => {
      this.working.value = true;
    });
  }

  async discard(): Promise<void> {
    if (this.working.value) await this.persistence?.clearData();
  }
}
