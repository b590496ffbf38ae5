// The things that boards show: a level, a play, and changes that are not made yet.

import type { Change, Frame, Level, PieceId, Pos, Rule } from "../generated";
import { cellKey, sizeOf } from "../level/grid";
import type { Point } from "./camera";
import type { Layer, Painter } from "./painter";

const GLIDE_MS = 110;

/** Tints the cells that spell rules, and returns their keys. */
function light(painter: Painter, rules: Rule[]): Set<string> {
  const cells = new Map(rules.flatMap((rule) => rule.cells).map((at) => [cellKey(at), at]));
  for (const at of cells.values()) painter.fill(at, painter.theme.lit);
  return new Set(cells.keys());
}

/** Without `rules`, no word is dimmed for being out of one. */
export function drawLevel(painter: Painter, level: Level, rules?: Rule[]): void {
  const lit = rules && light(painter, rules);
  level.rows.forEach((row, y) => {
    [...row].forEach((tile, x) => {
      painter.tile(tile, { x, y }, { lit: lit?.has(cellKey({ x, y })) ?? true });
    });
  });
}

export function drawGhosts(painter: Painter, changes: Change[], colour: string, empty: string) {
  for (const { at, after } of changes) {
    painter.faded(after === empty ? 0.6 : 0.85, () => painter.fill(at, painter.theme.board));
    painter.faded(0.12, () => painter.fill(at, colour));
    painter.faded(0.65, () => painter.tile(after, at, { lit: true }));
    if (after === empty) painter.cross(at, colour);
    painter.outline(at, colour, "dashed");
  }
}

/** A play whose pieces glide from each frame to the next. */
export function playLayer(play: () => { level: Level; frame: Frame | undefined }): Layer {
  const still = matchMedia("(prefers-reduced-motion: reduce)");
  let shown: Frame | undefined;
  let origins = new Map<PieceId, Pos>();
  let began = 0;

  return (painter) => {
    const { level, frame } = play();
    painter.board(sizeOf(level), false);
    if (!frame) {
      drawLevel(painter, level);
      return false;
    }
    if (frame !== shown) {
      origins = new Map(shown?.pieces.map((piece) => [piece.id, piece.at]));
      shown = frame;
      began = performance.now();
    }
    const time = still.matches ? 1 : Math.min((performance.now() - began) / GLIDE_MS, 1);
    const lit = light(painter, frame.rules);
    for (const { id, tile, at, facing } of frame.pieces) {
      const place = between(origins.get(id) ?? at, at, 1 - (1 - time) ** 2);
      painter.tile(tile, place, { facing, lit: lit.has(cellKey(at)) });
    }
    return time < 1;
  };
}

const between = (from: Pos, to: Pos, part: number): Point => ({
  x: from.x + (to.x - from.x) * part,
  y: from.y + (to.y - from.y) * part,
});
