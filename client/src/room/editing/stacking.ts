// What painting, erasing and turning do to the pieces of one cell. Pieces are bottom first.

import { type Piece, turned } from "../../level/stack";

export type StackEdit = (pieces: Piece[]) => Piece[];

/**
 * Puts a piece on top if `stacking`, and else in the place of the top one. Where the cell has that
 * piece already, it only takes the facing, so that going over an area twice doubles nothing.
 */
export const putting =
  (piece: Piece, stacking: boolean): StackEdit =>
  (pieces) => {
    const same = pieces.findLastIndex(({ tile }) => tile === piece.tile);
    if (same >= 0) return pieces.with(same, piece);
    return [...(stacking ? pieces : pieces.slice(0, -1)), piece];
  };

/** These take a height in the stack, from 0 at the bottom or -1 at the top. */
export const removing =
  (height: number): StackEdit =>
  (pieces) =>
    pieces.toSpliced(height, 1);

export const turning =
  (height: number): StackEdit =>
  (pieces) => {
    const piece = pieces.at(height);
    return piece ? pieces.with(height, turned(piece)) : pieces;
  };

/** Swaps a piece with the one above it. */
export const raising =
  (height: number): StackEdit =>
  (pieces) =>
    pieces.toSpliced(height, 2, ...pieces.slice(height, height + 2).reverse());
