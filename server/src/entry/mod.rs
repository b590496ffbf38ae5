//! One level of the archive, as the store holds it and the archive works with it.

mod card;
mod pack;

use std::time::Duration;

use tilejam_core::archive::{Place, Ratings};
use tilejam_core::quality::Quality;
use tilejam_core::solve::{Search, solve};
use tilejam_core::{Action, GameId, Level, Moves, NotWon, replay};
use tilejam_crdt::control::Author;
use tilejam_room::{Contributor, LevelId, RoomId};

pub use self::card::{Card, MadeBy, News, Number, Score};
pub use self::pack::{Importer, Member, PackOutline, PackSource, Position};
use crate::clock::{self, Millis};

#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub name: String,
    pub level: Level,
    /// Wins on its last move.
    pub solution: Moves,
    /// The archive cell that `solution` puts it in.
    pub place: Place,
    pub authors: Vec<Contributor>,
    /// The name of the collection or pack that it came in with.
    pub collection: Option<String>,
    /// As in a [`Record`](tilejam_core::Record).
    pub extras: Option<String>,
    /// What a starter level teaches.
    pub lesson: Option<String>,
    /// The level that it is a remix of.
    pub parent: Option<LevelId>,
    /// The rooms that it was copied from unchanged, whose claim to it comes first.
    pub copied_from: Vec<RoomId>,
    /// The fewest moves that it is known to be won in.
    pub moves: usize,
    /// By the shortest solution known. A level that is stored without one gets it later.
    pub score: Option<Score>,
    pub ratings: Ratings,
    pub published_at: Millis,
}

/// The search for a shorter solution that each level gets on its way in.
pub fn measuring() -> Search {
    let mut search = Search::counted(20_000);
    (search.time_limit, search.memory_budget) = (Some(Duration::from_secs(1)), 32_000_000);
    search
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
            moves: win.solution.len(),
            solution: win.solution,
            place: win.place,
            authors,
            collection: None,
            extras: None,
            lesson: None,
            parent: None,
            copied_from: Vec::new(),
            score: None,
            ratings: Ratings::default(),
            published_at: clock::now(),
        })
    }

    /// Has Keke look for a shorter solution, and scores the level by the best, so that a long way
    /// round does not make it rank higher.
    pub fn measured(mut self, search: &Search) -> Self {
        let verdict = solve(&self.level, search).verdict;
        let shorter = verdict
            .solution()
            .filter(|it| it.len() < self.solution.len());
        let best = shorter.unwrap_or(&self.solution);
        (self.moves, self.score) = (self.moves.min(best.len()), score(&self.level, best));
        self
    }

    /// Scores the level by its own solution, which is taken to be about the shortest.
    pub fn scored(mut self) -> Self {
        self.score = score(&self.level, &self.solution);
        self
    }

    pub fn id(&self) -> LevelId {
        LevelId::of(&self.level)
    }
}

fn score(level: &Level, solution: &[Action]) -> Option<Score> {
    Quality::quick(level, solution).map(|it| (it.score * 100.0).round() as Score)
}

/// The levels of a game that every archive starts with, in teaching order.
pub fn starters(game: GameId) -> impl Iterator<Item = Entry> {
    game.starters().iter().map(|starter| {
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
            ..entry
                .expect("starter levels are won by their solutions")
                .scored()
        }
    })
}
