// Draws a play: pieces glide and fade, rules flash as they form or break, a win throws confetti.

import type { Point } from "../board/camera";
import { drawLevel, highlightRules } from "../board/layers";
import type { Layer, Painter } from "../board/painter";
import type { Frame, GameInfo, Level, Piece, Pos, Rule, Tile } from "../generated";
import { cellAt, cellKey, isWord, type Size, sameCell, sizeOf, tileAt } from "../level/grid";
import { hasStacks, pieceInfo } from "../level/stack";
import { controlled, inForce, steered } from "../level/subjects";

const GLIDE_MS = 110;
/** Moves this close together are one motion, which keeps its speed from cell to cell. */
const RUN_GAP_MS = 150;
/** In a run, a glide lasts this many of the gaps between moves, so that a late one leaves no halt. */
const RUN_OVERLAP = 1.25;
const MIN_GLIDE_MS = 50;
const FRAME_MS = 16;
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

/** The change from one frame to the next, with all that need not be worked out for each picture. */
interface Turn {
  frame: Frame;
  before: Frame | undefined;
  began: number;
  /** How long its glide lasts if it goes on from another. */
  runMillis: number | undefined;
  /** Bottom first, each with where it was drawn when the turn began. */
  pieces: (Piece & { from: Point })[];
  gone: Piece[];
  formed: Rule[];
  broken: Rule[];
}

export function playLayer(
  play: () => { level: Level; frame: Frame | undefined; inspected: Pos | null },
): Layer {
  const still = matchMedia("(prefers-reduced-motion: reduce)");
  let turn: Turn | undefined;
  let glided = 1;

  return (painter) => {
    const { level, frame, inspected } = play();
    painter.board(sizeOf(level), false);
    if (!frame) {
      drawLevel(painter, level);
      return;
    }
    // The server confirms a frame that shows already, which must not animate it again.
    if (!turn || !looksSame(frame, turn.frame)) turn = turnTo(painter.game, frame, turn, glided);
    const { began, runMillis, before, formed, broken } = turn;
    const part = (span: number) =>
      still.matches || !before ? 1 : Math.min((performance.now() - began) / span, 1);

    glided = runMillis ? part(runMillis) : 1 - (1 - part(GLIDE_MS)) ** 2;
    drawPieces(painter, turn, glided);
    if (inspected) painter.outline(inspected, painter.theme.accent, "solid");
    painter.faded(1 - part(FLASH_MS) ** 2, () => {
      for (const { cells } of formed)
        for (const at of cells) painter.outline(at, painter.theme.good, "solid");
      for (const { cells } of broken) painter.border(cells, painter.theme.bad);
    });
    const won = frame.outcome === "won" && before !== undefined;
    if (won) drawConfetti(painter, sizeOf(level), part(CONFETTI_MS));
    const lingers = won ? CONFETTI_MS : formed.length + broken.length > 0 ? FLASH_MS : 1;
    painter.animating = glided < 1 || part(lingers) < 1;
  };
}

const samePiece = (a: Piece, b: Piece | undefined) =>
  a === b || (a.id === b?.id && a.tile === b.tile && a.facing === b.facing && sameCell(a.at, b.at));

const looksSame = (a: Frame, b: Frame) =>
  a === b ||
  (a.outcome === b.outcome &&
    a.pieces.length === b.pieces.length &&
    a.pieces.every((piece, index) => samePiece(piece, b.pieces[index])) &&
    a.rules.length === b.rules.length &&
    a.rules.every(({ text }, index) => text === b.rules[index]?.text));

/** `glided` is how far the `last` turn has got. */
function turnTo(game: GameInfo, frame: Frame, last: Turn | undefined, glided: number): Turn {
  // Begun a picture ago, so that the first one shows movement.
  const began = performance.now() - FRAME_MS;
  const gap = began - (last?.began ?? -Infinity);
  const drawn = new Map(last?.pieces.map(({ id, from, at }) => [id, between(from, at, glided)]));
  const stay = new Set(frame.pieces.map(({ id }) => id));
  return {
    frame,
    before: last?.frame,
    began,
    runMillis: gap < RUN_GAP_MS ? Math.max(gap * RUN_OVERLAP, MIN_GLIDE_MS) : undefined,
    pieces: bottomFirst(game, frame).map((it) => ({ ...it, from: drawn.get(it.id) ?? it.at })),
    gone: last?.frame.pieces.filter(({ id }) => !stay.has(id)) ?? [],
    formed: rulesOnlyIn(frame, last?.frame),
    broken: rulesOnlyIn(last?.frame, frame),
  };
}

function drawPieces(painter: Painter, { frame, pieces, gone }: Turn, glided: number): void {
  const lit = highlightRules(painter, frame.rules);
  const isSteered = steered(painter.game, frame.rules);
  for (const { id, tile, from, at, facing } of pieces) {
    const place = between(from, at, glided);
    painter.piece(tile, place, { facing, lit: lit.has(cellKey(at)) });
    if (facing !== "s" && isSteered(tile)) painter.facing(tile, place, facing);
    if (frame.stuck?.includes(id)) painter.stuckMark(place);
  }
  painter.faded(1 - glided, () => {
    for (const { tile, at, facing } of gone) painter.piece(tile, at, { facing });
  });
  if (!hasStacks(painter.game)) return;
  // A piece counts once it has arrived, so that the dots of other stacks do not blink as it moves.
  const resting = pieces.filter(({ from, at }) => glided === 1 || sameCell(from, at));
  const heights = tally(resting.map(({ at }) => cellKey(at)));
  for (const { at } of resting) {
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

const between = (from: Point, to: Pos, part: number): Point => ({
  x: to.x + (from.x - to.x) * (1 - part),
  y: to.y + (from.y - to.y) * (1 - part),
});

/** The cell to inspect after a tap: none if it is off the grid, or was the one inspected. */
export function inspectedAfter(tap: Point, level: Level, inspected: Pos | null): Pos | null {
  const at = cellAt(tap);
  return tileAt(level, at) === undefined || (inspected && sameCell(at, inspected)) ? null : at;
}
