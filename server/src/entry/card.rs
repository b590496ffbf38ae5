//! What a server keeps in memory of a level: all but its grid and solution.

use std::cmp::Ordering;

use serde::Serialize;
use tilejam_core::GameId;
use tilejam_core::archive::{Place, Ratings};
use tilejam_room::{Contributor, LevelId, VisitorId};
use ts_rs::TS;
use utoipa::ToSchema;

/// A level's place in the order of publication.
pub type Number = i64;

/// How good a puzzle a level is: the score of its quality, in hundredths.
pub type Score = u16;

/// Who made a level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, TS, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum MadeBy {
    People,
    Both,
    Bots,
}

impl MadeBy {
    pub fn of(authors: &[Contributor]) -> Self {
        match authors.iter().filter(|credit| credit.author.bot).count() {
            0 => Self::People,
            bots if bots == authors.len() => Self::Bots,
            _ => Self::Both,
        }
    }
}

pub struct Card {
    pub id: LevelId,
    pub number: Number,
    pub game: GameId,
    pub place: Place,
    /// In lower case, for searching.
    pub folded_name: Box<str>,
    /// The authors' names in lower case, one on each line.
    pub folded_authors: Box<str>,
    pub authors: Box<[Contributor]>,
    pub made_by: MadeBy,
    pub is_starter: bool,
    /// Whether it came in by itself, and not with a collection or a pack.
    pub is_loose: bool,
    pub parent: Option<LevelId>,
    pub moves: u32,
    pub score: Option<Score>,
    pub ratings: Ratings,
}

impl Card {
    /// Starter levels rank with people's, since they are few and each was made on purpose.
    pub fn is_generated(&self) -> bool {
        self.made_by == MadeBy::Bots && !self.is_starter
    }

    /// The better level is the greater: by ratings, then people's before generated ones, then by its
    /// score, then the older. One that has no score yet comes after those that have.
    pub fn rank(&self, other: &Self) -> Ordering {
        let unrated = |card: &Self| (!card.is_generated(), card.score, -card.number);
        let rated = self.ratings.score().total_cmp(&other.ratings.score());
        rated.then_with(|| unrated(self).cmp(&unrated(other)))
    }
}

/// The changes between two revisions.
#[derive(Default)]
pub struct News {
    /// New or newly rated, by number.
    pub cards: Vec<Card>,
    pub withdrawn: Vec<Number>,
    /// Each with the account that it now belongs to.
    pub visitors: Vec<(VisitorId, Option<String>)>,
}
