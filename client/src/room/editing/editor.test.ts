// Strokes, drafts, and undo among several painters.

import { describe, expect, test } from "vitest";
import type { Tile } from "../../generated";
import { Draft } from "./draft";
import { Editor } from "./editor";
import { GAME, Replica } from "./testing";
import { Toolbox } from "./toolbox";
import { erase, paint } from "./tools/brushes";
import { revert } from "./undo";

/** Drags along the top row. */
function stroke(editor: Editor, tile: Tile, from: number, to = from) {
  editor.toolbox.chooseTile(tile);
  const drag = editor.press({ x: from, y: 0 });
  drag?.move({ x: to, y: 0 });
  drag?.end();
}

const painter = (replica: Replica) => ({
  replica,
  editor: new Editor(new Toolbox(GAME, paint), replica.document),
});

function twoPainters(row: string) {
  const first = new Replica(row);
  return [painter(first), painter(new Replica().sync(first))] as const;
}

describe("a stroke", () => {
  test("fills the cells that the pointer skipped, and stops at the edge", () => {
    const { replica, editor } = painter(new Replica("...."));
    stroke(editor, "w", 1, 9);
    expect(replica.rows).toEqual([".www"]);
    expect(replica.doc.getMap("cells").size).toBe(4);
  });

  test("that changes nothing writes nothing", () => {
    const { replica, editor } = painter(new Replica("ww"));
    let updates = 0;
    replica.doc.on("update", () => updates++);
    stroke(editor, "w", 0, 1);
    expect([updates, editor.undoStack.canUndo.value]).toEqual([0, false]);
  });

  test("of the eraser writes the empty tile and keeps the key", () => {
    const { replica, editor } = painter(new Replica("r"));
    editor.press({ x: 0, y: 0 }, erase)?.end();
    expect(replica.doc.getMap("cells").get("0,0")).toBe(".");
  });

  test("that is cancelled leaves no trace", () => {
    const { replica, editor } = painter(new Replica("rw"));
    editor.press({ x: 0, y: 0 })?.cancel();
    expect([replica.rows, editor.undoStack.canUndo.value]).toEqual([["rw"], false]);
  });
});

describe("undo", () => {
  test("takes back a level that replaced one of another shape, and redo brings it back", () => {
    const { replica, editor } = painter(new Replica("brw"));
    editor.replace({ game: "baba", rows: ["r", "w"] });
    expect(replica.rows).toEqual(["r", "w"]);
    editor.undoStack.undo();
    expect(replica.rows).toEqual(["brw"]);
    editor.undoStack.redo();
    expect(replica.rows).toEqual(["r", "w"]);
  });

  test("takes back a stroke at a time, and redo brings it back", () => {
    const { replica, editor } = painter(new Replica("b.."));
    stroke(editor, "w", 0, 2);
    stroke(editor, "r", 1);
    editor.undoStack.undo();
    expect(replica.rows).toEqual(["www"]);
    editor.undoStack.undo();
    expect(replica.rows).toEqual(["b.."]);
    editor.undoStack.redo();
    expect(replica.rows).toEqual(["www"]);
  });

  test("cannot be redone after a new stroke", () => {
    const { editor } = painter(new Replica(".."));
    stroke(editor, "w", 0);
    editor.undoStack.undo();
    stroke(editor, "r", 1);
    expect(editor.undoStack.canRedo.value).toBe(false);
  });

  test("spares what someone else has painted since", () => {
    const [me, other] = twoPainters("...");
    stroke(me.editor, "w", 0, 2);
    other.replica.sync(me.replica);
    stroke(other.editor, "r", 1);
    me.replica.sync(other.replica);
    me.editor.undoStack.undo();
    expect(me.replica.rows).toEqual([".r."]);
  });

  test("passes over a stroke that is wholly painted over", () => {
    const [me, other] = twoPainters("..");
    stroke(me.editor, "w", 0);
    stroke(me.editor, "w", 1);
    other.replica.sync(me.replica);
    stroke(other.editor, "r", 1);
    me.replica.sync(other.replica);
    me.editor.undoStack.undo();
    expect(me.replica.rows).toEqual([".r"]);
  });

  test("by two who painted one cell at once gives back the old tile", () => {
    const [me, other] = twoPainters("b");
    stroke(me.editor, "w", 0);
    stroke(other.editor, "r", 0);
    me.replica.sync(other.replica);
    me.editor.undoStack.undo();
    other.editor.undoStack.undo();
    me.replica.sync(other.replica);
    expect([me.replica.rows, other.replica.rows]).toEqual([["b"], ["b"]]);
  });
});

describe("a draft", () => {
  function drafting(row: string) {
    const level = painter(new Replica(row));
    const draft = new Draft(level.replica.document.level);
    return { level, draft, editor: new Editor(new Toolbox(GAME, paint), draft) };
  }

  test("leaves the level alone, and follows it as it changes", () => {
    const { level, draft, editor } = drafting("..");
    stroke(editor, "w", 0, 1);
    expect(level.replica.rows).toEqual([".."]);
    stroke(level.editor, "w", 0);
    stroke(level.editor, "r", 1);
    expect(draft.changes.value).toEqual([{ at: { x: 1, y: 0 }, before: "r", after: "w" }]);
  });

  test("keeps what was painted while its proposal was on the way", () => {
    const { draft, editor } = drafting("..");
    stroke(editor, "w", 0, 1);
    const sent = draft.changes.value;
    stroke(editor, "r", 1);
    revert(draft, { changes: sent });
    expect(draft.changes.value).toEqual([{ at: { x: 1, y: 0 }, before: ".", after: "r" }]);
  });
});

test("locks stay on their tiles when a column is added at the left, and when that is undone", () => {
  const { replica, editor } = painter(new Replica("..."));
  replica.document.lock([{ x: 1, y: 0 }], true);
  editor.extendStart({ x: 1, y: 0 });
  expect(replica.document.locked).toEqual([{ x: 2, y: 0 }]);
  editor.undoStack.undo();
  expect(replica.document.locked).toEqual([{ x: 1, y: 0 }]);
});
