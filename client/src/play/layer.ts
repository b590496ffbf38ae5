// A play as it is drawn: pieces glide and fade, rules flash as they form or break, a win rains colour.

import type { Point } from "../board/camera";
import { drawLevel, light } from "../board/layers";
import type { Layer, Painter } from "../board/painter";
import type { Frame, Level, Pos, Rule } from "../generated";
import { cellKey, type Size, sizeOf } from "../level/grid";

const GLIDE_MS = 110;
const FLASH_MS = 900;
const CHEER_MS = 1800;
const SCRAPS = 90;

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
      return false;
    }
    // A frame is sent again with each piece of news about its play.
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
    if (won) cheer(painter, sizeOf(level), part(CHEER_MS));
    return part(won ? CHEER_MS : formed.length + broken.length > 0 ? FLASH_MS : GLIDE_MS) < 1;
  };
}

function drawPieces(painter: Painter, before: Frame | undefined, frame: Frame, time: number): void {
  const lit = light(painter, frame.rules);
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

/** Scraps are thrown up from the middle, and fall. Each one's course follows from its number. */
function cheer(painter: Painter, { width, height }: Size, time: number): void {
  const reach = Math.max(width, height);
  painter.faded(Math.min(1, 3 * (1 - time)), () => {
    for (let scrap = 0; scrap < SCRAPS; scrap++) {
      const angle = scrap * 2.4;
      const flown = reach * (0.15 + ((scrap ** 2 * 0.137) % 1) * 0.5) * (1 - (1 - time) ** 3);
      const x = width / 2 + Math.cos(angle) * flown;
      const y = height / 2 + Math.sin(angle) * flown + reach * 0.4 * (time ** 2 - time / 2);
      painter.dot({ x, y }, reach / 70, `oklch(0.75 0.18 ${scrap * 47})`);
    }
  });
}

const between = (from: Pos, to: Pos, part: number): Point => ({
  x: from.x + (to.x - from.x) * part,
  y: from.y + (to.y - from.y) * part,
});
