//! Where the boxes are, for the study of a level's quality.

use super::board::State;
use super::search::SokobanPuzzle;
use crate::Action;
use crate::quality::{Locate, Located};
use crate::solve::Cell;

impl Locate for SokobanPuzzle {
    fn piece_count(&self) -> u16 {
        self.board.start.boxes().count() as u16
    }

    fn piece(&self, state: &State, id: u16) -> Located {
        let cell = state.boxes().nth(id.into()).unwrap_or(Located::GONE);
        Located { id, kind: 0, cell }
    }

    /// A state does not say which box is which, but one that was pushed has left the player its cell.
    fn follow(&self, state: &State, action: Action, boxes: &mut [Located]) {
        if let Some(pushed) = boxes.iter_mut().find(|it| it.cell == state.player) {
            pushed.cell = self.board.beside(pushed.cell, action);
        }
    }

    fn player(&self, state: &State) -> Option<Cell> {
        Some(state.player)
    }
}
