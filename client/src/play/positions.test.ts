import { expect, test } from "vitest";
import type { Action, Frame, Piece, Turn } from "../generated";
import { MAX_MOVES, type Node, Positions } from "./positions";

const piece = (id: number, x: number): Piece => ({ id, tile: "@", at: { x, y: 0 }, facing: "r" });
const FIRST: Frame = { pieces: [piece(0, 0), piece(1, 0)], rules: [], outcome: "playing" };

/** Each way on from a position puts the first piece at its depth. */
const turnsFrom = ({ depth }: Node): Turn[] =>
  (["l", "r"] as Action[]).map((action) => ({
    after: 0,
    action,
    change: { pieces: [piece(0, depth + 1)] },
  }));

function reachable(...from: Node[]): Node[] {
  const found = new Set(from);
  for (const { parent, next } of found)
    for (const node of [parent, ...Object.values(next)]) if (node) found.add(node);
  return [...found];
}

test("a difference replaces, adds, removes and orders pieces, and keeps what it does not name", () => {
  const positions = new Positions();
  const { node } = positions.enter("", { ...FIRST, pushes: 4 });
  const change = { pieces: [piece(1, 5), piece(2, 6)], gone: [0], order: [2, 1] };
  const end = positions.learnLine(node, [{ after: 0, action: "r", change }]);
  expect(positions.frameOf(end)).toEqual({
    ...FIRST,
    pushes: 4,
    pieces: [piece(2, 6), piece(1, 5)],
  });
});

test("the longest play keeps a bounded tree, and its last 10,000 moves to undo", () => {
  const positions = new Positions();
  let at = positions.enter("", FIRST);
  for (let move = 0; move < MAX_MOVES; move++) {
    positions.learn(at.node, turnsFrom(at.node));
    at = positions.after(at, "r") ?? at;
    positions.frameOf(at.node);
    positions.prune(at.node);
  }
  expect(at.moves).toHaveLength(MAX_MOVES);
  const nodes = reachable(at.node, positions.start.node);
  expect(nodes.length).toBeLessThan(25_000);
  expect(nodes.filter(({ frame }) => frame).length).toBeLessThan(5000);
  for (let move = 0; move < 10_000; move++) at = positions.after(at, "undo") ?? at;
  expect(positions.frameOf(at.node)?.pieces[0]?.at.x).toBe(MAX_MOVES - 10_000);
  expect(positions.after(at, "restart")?.node.frame).toBe(FIRST);
});
