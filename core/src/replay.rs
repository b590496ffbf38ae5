//! Checking that some moves win a level.

use crate::archive::Place;
use crate::{Action, ArchiveCell, Level, Moves, Outcome};

/// Proof that a level can be won.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Win {
    /// The moves up to the first winning turn, without actions that the game did not allow.
    pub solution: Moves,
    /// The archive cell that they earn.
    pub cell: ArchiveCell,
    /// The same, as a place on the map.
    pub place: Place,
}

/// How moves that did not win ended.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message explains its variant")]
pub enum NotWon {
    #[error("the solution has no moves")]
    NoMoves,
    #[error("the level is lost on move {turn}")]
    Lost { turn: usize },
    #[error("the solution ends at move {turn} with the level not yet won")]
    Unfinished { turn: usize },
}

/// Plays moves from the start of a level. Those after the first winning turn are ignored.
pub fn replay(level: &Level, moves: &[Action]) -> Result<Win, NotWon> {
    let mut play = level.game().start(level);
    let (mut made, mut lost_since) = (Vec::new(), None);
    for (&action, turn) in moves.iter().zip(1..) {
        made.extend(play.allows(action).then_some(action));
        lost_since = (play.step(action) == Outcome::Lost).then(|| lost_since.unwrap_or(turn));
        if let Some(place) = play.place() {
            let cell = place.cell(level.game());
            return Ok(Win {
                solution: made.into_iter().collect(),
                cell,
                place,
            });
        }
    }
    Err(match (lost_since, moves.len()) {
        (Some(turn), _) => NotWon::Lost { turn },
        (None, 0) => NotWon::NoMoves,
        (None, turn) => NotWon::Unfinished { turn },
    })
}
