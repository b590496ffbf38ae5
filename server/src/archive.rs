//! What the archive holds: levels that are proved to be winnable, with their makers.

use tilejam_core::{Action, ArchiveCell, GameId, Level, Moves, NotWon, replay};
use tilejam_crdt::control::Author;

use crate::clock::{self, Millis};
use crate::ids::LevelId;
use crate::room::Contributor;

/// One level of the archive.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub name: String,
    pub level: Level,
    /// Wins on its last move.
    pub solution: Moves,
    /// What `solution` earns.
    pub cell: ArchiveCell,
    pub authors: Vec<Contributor>,
    /// What a starter level teaches.
    pub lesson: Option<String>,
    pub published_at: Millis,
}

impl Entry {
    /// Replays the moves, and works out the archive cell from them.
    pub fn prove(
        name: String,
        level: Level,
        moves: &[Action],
        authors: Vec<Contributor>,
    ) -> Result<Self, NotWon> {
        let win = replay(&level, moves)?;
        Ok(Self {
            name,
            level,
            solution: win.solution,
            cell: win.cell,
            authors,
            lesson: None,
            published_at: clock::now(),
        })
    }

    pub fn id(&self) -> LevelId {
        LevelId::of(&self.level)
    }
}

/// The levels that every archive starts with, in teaching order.
pub fn starters() -> impl Iterator<Item = Entry> {
    let all = GameId::ALL.iter().flat_map(|game| game.starters());
    all.map(|starter| {
        // A model drew them, so they do not count as made by people.
        let author = Author {
            name: "Tilejam".to_owned(),
            bot: true,
        };
        let authors = vec![Contributor {
            author,
            visitor: None,
        }];
        let entry = Entry::prove(
            starter.name.to_owned(),
            starter.level.clone(),
            &starter.solution,
            authors,
        );
        Entry {
            lesson: Some(starter.lesson.to_owned()),
            ..entry.expect("starter levels are won by their solutions")
        }
    })
}
