//! Where the pieces are, for the study of a level's quality.

use super::BabaPuzzle;
use crate::baba::kind::Kind;
use crate::baba::state::State;
use crate::quality::{Locate, Located};
use crate::solve::Cell;

impl Locate for BabaPuzzle {
    fn piece_count(&self) -> u16 {
        self.keys.start().board().pieces().len() as u16
    }

    fn piece(&self, state: &State, id: u16) -> Located {
        let piece = state.board()[id];
        let roaming = state.rules().having(Kind::YOU) | state.rules().having(Kind::MOVE);
        let cell = match piece.exists() {
            false => Located::GONE,
            true if roaming.has(piece.kind) => Located::ROAMING,
            true => piece.at.0,
        };
        let kind = piece.kind.0.into();
        Located { id, kind, cell }
    }

    fn player(&self, state: &State) -> Option<Cell> {
        let mut players = state.spots(Kind::YOU);
        Some(players.next().filter(|_| players.next().is_none())?.0)
    }
}
