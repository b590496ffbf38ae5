//! Following a level's pieces through a search, which needs more of a game than the solvers do.

use crate::solve::{Cell, Puzzle};
use crate::{Action, Outcome, hashing};

/// One piece, and where it is now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Located {
    /// The game's number for it.
    pub id: u16,
    /// Pieces of one kind can stand in for each other.
    pub kind: u16,
    /// Or one of the two below, which are in the padding.
    pub cell: Cell,
}

impl Located {
    /// The cell of a piece that is destroyed, or not yet made.
    pub const GONE: Cell = 0;
    /// The cell of a piece that is a player or moves by itself, so that walking changes nothing.
    pub const ROAMING: Cell = 1;

    pub fn is_placed(self) -> bool {
        self.cell > Self::ROAMING
    }
}

/// A puzzle whose pieces can be followed.
pub(crate) trait Locate: Puzzle {
    /// How many pieces might be pushed. They are numbered from 0.
    fn piece_count(&self) -> u16;

    fn piece(&self, state: &Self::State, id: u16) -> Located;

    /// Brings some of the pieces up to date, after a turn with this action led to `state`.
    fn follow(&self, state: &Self::State, _: Action, pieces: &mut [Located]) {
        pieces
            .iter_mut()
            .for_each(|it| *it = self.piece(state, it.id));
    }

    /// The cell of the player, if there is exactly one. Unlike a walker, it may have company that moves.
    fn player(&self, state: &Self::State) -> Option<Cell>;
}

/// A state of the game, with the pieces that are being followed.
pub struct Position<P: Locate> {
    pub state: P::State,
    pub pieces: Vec<Located>,
}

impl<P: Locate> Position<P> {
    pub fn turn(&mut self, puzzle: &P, action: Action) -> Outcome {
        let outcome = puzzle.step(&mut self.state, action);
        puzzle.follow(&self.state, action, &mut self.pieces);
        outcome
    }

    /// A hash of which kinds are where.
    pub fn arrangement(&self) -> u64 {
        let placed = self.pieces.iter().filter(|piece| piece.is_placed());
        hashing::of_set(placed.map(|piece| (piece.kind, piece.cell)))
    }
}

impl<P: Locate> Clone for Position<P> {
    fn clone(&self) -> Self {
        Self {
            state: self.state.clone(),
            pieces: self.pieces.clone(),
        }
    }

    // A derived `clone_from` would allocate.
    fn clone_from(&mut self, source: &Self) {
        self.state.clone_from(&source.state);
        self.pieces.clone_from(&source.pieces);
    }
}

/// The indexes of the pieces that stood somewhere, and have since been moved or destroyed.
pub fn shifted<'a>(
    before: &'a [Located],
    after: &'a [Located],
) -> impl Iterator<Item = usize> + 'a {
    let pairs = before.iter().zip(after).enumerate();
    pairs.filter_map(|(index, (then, now))| {
        (then.is_placed() && ![then.cell, Located::ROAMING].contains(&now.cell)).then_some(index)
    })
}
