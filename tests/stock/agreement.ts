// Reads a room's updates as a browser does, with Yjs and the web app's own reader.

import assert from "node:assert/strict";
import * as Y from "yjs";
import { setGames } from "../../client/src/games";
import type { GameInfo } from "../../client/src/generated";
import { RoomDocument } from "../../client/src/room/editing/document";

export interface Reading {
  rows: string[];
  title: string;
}

/** A page that only watches. */
export class Page {
  private readonly document: RoomDocument;

  constructor(
    game: GameInfo,
    readonly doc = new Y.Doc(),
  ) {
    setGames([game]);
    this.document = new RoomDocument(doc, game, () => false);
  }

  take(update: ArrayLike<number>): this {
    Y.applyUpdate(this.doc, Uint8Array.from(update));
    return this;
  }

  read(): Reading {
    assert.equal(this.doc.store.pendingStructs, null, "Yjs holds writes back");
    assert.equal(this.doc.store.pendingDs, null, "Yjs holds deletions back");
    return { rows: this.document.level.value.rows, title: this.document.title.value };
  }
}
