// Where this person's strokes go: to the level itself or, while suggesting, to a private draft.

import { signal } from "@preact/signals";
import type { Change } from "../../generated";
import type { RoomDocument } from "./document";
import { Draft } from "./draft";
import { Editor } from "./editor";
import type { Toolbox } from "./toolbox";

export class Editing {
  readonly draft;
  readonly levelEditor;
  readonly draftEditor;
  /** Whether strokes go to the draft. */
  readonly suggesting;

  constructor(toolbox: Toolbox, document: RoomDocument, suggesting: boolean) {
    this.draft = new Draft(document.level);
    this.levelEditor = new Editor(toolbox, document);
    this.draftEditor = new Editor(toolbox, this.draft);
    this.suggesting = signal(suggesting);
  }

  /** The editor that strokes go to now. */
  get editor(): Editor {
    return this.suggesting.value ? this.draftEditor : this.levelEditor;
  }

  /** Drops the draft and what can be undone, which do not fit another level. */
  forget(): void {
    this.draft.clear();
    for (const { undoStack } of [this.levelEditor, this.draftEditor]) undoStack.clear();
  }

  /** The draft's changes, while it is on the board. */
  get drafted(): Change[] {
    return this.suggesting.value ? this.draft.changes.value : [];
  }
}
