// Draws a play: pieces glide and fade, rules flash as they form or break, a win throws confetti.

import type { Point } from "../board/camera";
import { drawLevel, highlightRules } from "../board/layers";
import type { Layer, Painter } from "../board/painter";
import type { Frame, Level, Pos, Rule } from "../generated";
import { cellKey, type Size, sizeOf } from "../level/grid";

const GLIDE_MS = 110;
const FLASH_MS = 900;
const CONFETTI_MS = 1800;
const CONFETTI_PIECES = 90;

/** The rules of one frame that another lacks. */
export const rulesOnlyIn = (one: Frame | undefined, other: Frame | undefined): Rule[] =>
  one && other
    ? one.rules.filter(({ text }) => !other.rules.some((rule) => rule.text === text))
    : [];

export function playLayer(play: () => { level: Level; frame: Frame | undefined }): Layer {
  const still = matchMedia("(prefers-reduced-motion: reduce)");
  let shown: Frame | undefined;
  let before: Frame | undefined;
  let began = 0;

  return (painter) => {
    const { level, frame } = play();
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
  for (const { id, tile, at, facing } of frame.pieces) {
    const place = between(gone.get(id)?.at ?? at, at, 1 - (1 - time) ** 2);
    painter.tile(tile, place, { facing, lit: lit.has(cellKey(at)) });
    gone.delete(id);
  }
  painter.faded(1 - time, () => {
    for (const { tile, at, facing } of gone.values()) painter.tile(tile, at, { facing });
  });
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
