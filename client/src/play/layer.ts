// Draws a play: pieces glide and fade, rules flash as they form or break, a win throws confetti.

import type { Point } from "../board/camera";
import { drawLevel, highlightRules } from "../board/layers";
import type { Layer, Painter } from "../board/painter";
import type { Frame, GameInfo, Level, Pos, Rule, Tile } from "../generated";
import { cellAt, cellKey, isWord, type Size, sameCell, sizeOf, tileAt } from "../level/grid";
import { hasStacks, pieceInfo } from "../level/stack";
import { controlled, inForce, steered } from "../level/subjects";

const GLIDE_MS = 110;
const FLASH_MS = 900;
const CONFETTI_MS = 1800;
const CONFETTI_PIECES = 90;
const MAX_PIPS = 4;

/** The rules in force in one frame and not in another. */
export const rulesOnlyIn = (one: Frame | undefined, other: Frame | undefined): Rule[] =>
  one && other
    ? inForce(one.rules).filter(
        ({ text }) => !inForce(other.rules).some((rule) => rule.text === text),
      )
    : [];

/** Where the first piece that the player moves is, in a game with stacks. */
export function playerIn(game: GameInfo, frame: Frame | undefined): Pos | undefined {
  const isYou = controlled(game, frame?.rules ?? []);
  return frame?.pieces.find(({ tile }) => isYou(tile))?.at;
}

export function playLayer(
  play: () => { level: Level; frame: Frame | undefined; inspected: Pos | null },
): Layer {
  const still = matchMedia("(prefers-reduced-motion: reduce)");
  let shown: Frame | undefined;
  let before: Frame | undefined;
  let began = 0;

  return (painter) => {
    const { level, frame, inspected } = play();
    painter.board(sizeOf(level), false);
    if (!frame) {
      drawLevel(painter, level);
      return;
    }
    // The server resends the frame with other changes to the play, which must not animate it again.
    if (frame !== shown && JSON.stringify(frame) !== JSON.stringify(shown)) {
      [before, began] = [shown, performance.now()];
    }
    shown = frame;
    const part = (span: number) =>
      still.matches ? 1 : Math.min((performance.now() - began) / span, 1);

    drawPieces(painter, before, frame, part(GLIDE_MS));
    if (inspected) painter.outline(inspected, painter.theme.accent, "solid");
    const [formed, broken] = [rulesOnlyIn(frame, before), rulesOnlyIn(before, frame)];
    painter.faded(1 - part(FLASH_MS) ** 2, () => {
      for (const { cells } of formed)
        for (const at of cells) painter.outline(at, painter.theme.good, "solid");
      for (const { cells } of broken) painter.border(cells, painter.theme.bad);
    });
    const won = frame.outcome === "won" && before !== undefined;
    if (won) drawConfetti(painter, sizeOf(level), part(CONFETTI_MS));
    painter.animating =
      part(won ? CONFETTI_MS : formed.length + broken.length > 0 ? FLASH_MS : GLIDE_MS) < 1;
  };
}

function drawPieces(painter: Painter, before: Frame | undefined, frame: Frame, time: number): void {
  const lit = highlightRules(painter, frame.rules);
  const gone = new Map(before?.pieces.map((piece) => [piece.id, piece]));
  const isSteered = steered(painter.game, frame.rules);
  for (const { id, tile, at, facing } of bottomFirst(painter.game, frame)) {
    const place = between(gone.get(id)?.at ?? at, at, 1 - (1 - time) ** 2);
    painter.piece(tile, place, { facing, lit: lit.has(cellKey(at)) });
    if (facing !== "s" && isSteered(tile)) painter.facing(tile, place, facing);
    gone.delete(id);
  }
  painter.faded(1 - time, () => {
    for (const { tile, at, facing } of gone.values()) painter.piece(tile, at, { facing });
  });
  if (!hasStacks(painter.game) || time < 1) return;
  const heights = tally(frame.pieces.map(({ at }) => cellKey(at)));
  for (const { at } of frame.pieces) {
    const height = heights.get(cellKey(at)) ?? 0;
    if (height > 1) painter.pips(at, Math.min(height, MAX_PIPS));
    heights.delete(cellKey(at));
  }
}

function tally(keys: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
  return counts;
}

/** Scenery must hide nothing: the commonest objects go lowest, then words, then the player. */
function bottomFirst(game: GameInfo, { pieces, rules }: Frame): Frame["pieces"] {
  if (!hasStacks(game)) return pieces;
  const isYou = controlled(game, rules);
  const heights = new Map<Tile, number>();
  for (const [tile, count] of tally(pieces.map(({ tile }) => tile)))
    heights.set(tile, isYou(tile) ? 1 : isWord(pieceInfo(game, tile)) ? 0 : -count);
  return pieces.toSorted((a, b) => (heights.get(a.tile) ?? 0) - (heights.get(b.tile) ?? 0));
}

/** Pieces fly out from the middle and fall. Each one's path is computed from its index. */
function drawConfetti(painter: Painter, { width, height }: Size, time: number): void {
  const reach = Math.max(width, height);
  painter.faded(Math.min(1, 3 * (1 - time)), () => {
    for (let piece = 0; piece < CONFETTI_PIECES; piece++) {
      const angle = piece * 2.4;
      const flown = reach * (0.15 + ((piece ** 2 * 0.137) % 1) * 0.5) * (1 - (1 - time) ** 3);
      const x = width / 2 + Math.cos(angle) * flown;
      const y = height / 2 + Math.sin(angle) * flown + reach * 0.4 * (time ** 2 - time / 2);
      painter.fill({ x, y }, `oklch(0.75 0.18 ${piece * 47})`, reach / 70);
    }
  });
}

const between = (from: Pos, to: Pos, part: number): Point => ({
  x: from.x + (to.x - from.x) * part,
  y: from.y + (to.y - from.y) * part,
});

/** The cell to inspect after a tap: none if it is off the grid, or was the one inspected. */
export function inspectedAfter(tap: Point, level: Level, inspected: Pos | null): Pos | null {
  const at = cellAt(tap);
  return tileAt(level, at) === undefined || (inspected && sameCell(at, inspected)) ? null : at;
}
