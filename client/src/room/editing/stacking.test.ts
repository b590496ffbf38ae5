// Painting, erasing, moving and copying where cells hold stacks.

import { beforeEach, expect, test } from "vitest";
import { toasts } from "../../ui/toast";
import { piecesIn, sentenceOf } from "./catalogue";
import { copy, startPaste } from "./clipboard";
import { Editor } from "./editor";
import { raising, removing, turning } from "./stacking";
import { STACKED, StackedReplica } from "./testing";
import { type Tool, Toolbox } from "./toolbox";
import { erase, fill, paint } from "./tools/brushes";
import { select } from "./tools/selecting";
import { paste, rule } from "./tools/stamps";

const FIRST = { x: 0, y: 0 };
const told = () => toasts.value.map(({ text }) => text);
beforeEach(() => {
  toasts.value = [];
});

function open(...rows: string[]) {
  const replica = new StackedReplica(...rows);
  const toolbox = new Toolbox(STACKED, paint);
  const editor = new Editor(toolbox, replica.document);
  /** Drags through some columns of the top row. */
  const drag = (tool: Tool, first: number, ...through: number[]) => {
    const press = editor.press({ x: first, y: 0 }, tool);
    for (const x of through) press?.move({ x, y: 0 });
    press?.end();
  };
  return { replica, toolbox, editor, drag };
}

test("painting takes the place of the top piece, and only turns a piece that is there", () => {
  const { replica, toolbox, drag } = open(". tile+baba rock+baba");
  toolbox.chooseTile("rock");
  toolbox.turnHand();
  drag(paint, 0, 2);
  expect(replica.rows).toEqual(["rock:d tile+rock:d rock:d+baba"]);
});

test("stacking adds one piece however often a cell is crossed, and says when a cell is full", () => {
  const { replica, toolbox, editor, drag } = open(". tile a+b+c");
  toolbox.stacking.value = true;
  drag(paint, 0, 2, 0);
  expect(replica.rows).toEqual(["baba tile+baba a+b+c"]);
  expect(told()).toEqual(["A cell holds at most 3 pieces."]);
  editor.undoStack.undo();
  expect(replica.rows).toEqual([". tile a+b+c"]);
});

test("names that are too long for one cell are refused, with the limit", () => {
  const { replica, editor } = open("x".repeat(62));
  editor.restack([FIRST], turning(-1));
  expect(replica.rows).toEqual(["x".repeat(62)]);
  expect(told()).toEqual(["The names in a cell can take at most 63 bytes, and these take 64."]);
});

test("a stroke of the eraser takes one piece from each cell", () => {
  const { replica, drag } = open("a+b+c tile+baba rock");
  drag(erase, 0, 2, 0);
  expect(replica.rows).toEqual(["a+b tile ."]);
});

test("a fill spreads over the same pieces whichever way they face", () => {
  const { replica, drag } = open("wall wall:d wall+rock wall");
  drag(fill, 0);
  expect(replica.rows).toEqual(["baba baba wall+rock wall"]);
});

test("the pieces of a stack can be reordered, turned and removed", () => {
  const { replica, editor } = open("a+b+c");
  editor.restack([FIRST], raising(0));
  editor.restack([FIRST], turning(1));
  expect(replica.rows).toEqual(["b+a:d+c"]);
  editor.restack([FIRST], removing(0));
  expect(replica.rows).toEqual(["a:d+c"]);
});

test("a move that stacks keeps what is under it, and moves nothing if a cell would overflow", () => {
  const { replica, toolbox, drag } = open("baba:u tile a+b");
  toolbox.stacking.value = true;
  toolbox.selection.value = [FIRST];
  drag(select, 0, 1);
  expect(replica.rows).toEqual([". tile+baba:u a+b"]);
  drag(select, 1, 2);
  expect(replica.rows).toEqual([". tile+baba:u a+b"]);
  expect(told()).toEqual(["A cell holds at most 3 pieces."]);
});

test("copied text carries stacks and facings to another room", async () => {
  const from = open("tile+baba:u TEAPOT", ". IS");
  from.editor.selectAll();
  const text = copy(from.editor) ?? "";
  expect(text).toBe("tile+baba:u TEAPOT\n. IS");
  const to = open(". rock .", ". rock .");
  await startPaste(to.toolbox, text);
  to.drag(paste, 1);
  expect(to.replica.rows).toEqual([". tile+baba:u TEAPOT", ". rock IS"]);
});

test("a typed sentence lays its words, of the kinds that the level gives them", () => {
  const { replica, toolbox, drag } = open(". . . . . GLOW/property");
  const own = piecesIn(STACKED, replica.document.level.value);
  toolbox.words.value = sentenceOf(STACKED, own, " teapot On text_rock is glow ");
  drag(rule, 0);
  expect(replica.rows).toEqual(["TEAPOT ON ROCK IS GLOW/property GLOW/property"]);
  expect(told()).toEqual([]);
  drag(rule, 4);
  expect(told()).toEqual(["Some of the words did not fit on the grid."]);
});
