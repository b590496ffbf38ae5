//! Where the pieces are, for the study of a level's quality.

use super::{FullPuzzle, walking};
use crate::baba_full::state::State;
use crate::baba_full::word::{Properties, Property};
use crate::quality::{Locate, Located};
use crate::solve::Cell;

/// How many of the pieces that are made in play are followed too.
const MADE: u16 = 32;
const ROAMING: Properties = Properties::of(&[Property::You, Property::Move]);

impl Locate for FullPuzzle {
    fn piece_count(&self) -> u16 {
        self.keys.start().board.pieces().len() as u16 + MADE
    }

    fn piece(&self, state: &State, id: u16) -> Located {
        let piece = state.board.pieces().get(usize::from(id));
        let (kind, cell) = match piece.filter(|piece| piece.exists()) {
            None => (0, Located::GONE),
            Some(piece) if state.rules.noun(piece.noun).possibly.meets(ROAMING) => {
                (piece.sort.0, Located::ROAMING)
            }
            Some(piece) => (piece.sort.0, piece.cell),
        };
        Located { id, kind, cell }
    }

    fn player(&self, state: &State) -> Option<Cell> {
        Some(state.board.piece(walking::only_player(state)?).cell)
    }
}
