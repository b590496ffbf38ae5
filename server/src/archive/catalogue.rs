//! What a server keeps in memory of each level: all but its grid and solution.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;
use tilejam_core::GameId;
use tilejam_core::archive::{Place, Ratings};

use super::{MadeBy, Number};
use crate::ids::{LevelId, VisitorId};
use crate::room::Contributor;

pub struct Card {
    pub number: Number,
    pub game: GameId,
    pub place: Place,
    /// In lower case, for searching.
    pub folded_name: Box<str>,
    /// The same, a line each.
    pub folded_authors: Box<str>,
    pub authors: Box<[Contributor]>,
    pub made_by: MadeBy,
    pub is_starter: bool,
    pub parent: Option<LevelId>,
    pub moves: u32,
    pub ratings: Ratings,
}

impl Card {
    /// Starter levels stand with people's, since they were not turned out by the thousand.
    pub fn is_generated(&self) -> bool {
        self.made_by == MadeBy::Bots && !self.is_starter
    }

    /// The better level is the greater: by ratings, then people's before generated ones, then by the
    /// fewest moves that it takes, then the older.
    pub fn rank(&self, other: &Self) -> Ordering {
        let unrated = |card: &Self| (!card.is_generated(), card.moves, -card.number);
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

#[derive(Default)]
pub struct Catalogue {
    pub revision: i64,
    /// By number.
    cards: Vec<Card>,
    accounts: FxHashMap<VisitorId, String>,
}

impl Catalogue {
    pub fn take_in(&mut self, news: News, revision: i64) {
        for card in news.cards {
            match self
                .cards
                .binary_search_by_key(&card.number, |known| known.number)
            {
                Ok(index) => self.cards[index] = card,
                Err(index) => self.cards.insert(index, card),
            }
        }
        if !news.withdrawn.is_empty() {
            self.cards
                .retain(|card| !news.withdrawn.contains(&card.number));
        }
        for (visitor, account) in news.visitors {
            match account {
                Some(account) => self.accounts.insert(visitor, account),
                None => self.accounts.remove(&visitor),
            };
        }
        self.revision = revision;
    }

    /// Oldest first.
    pub fn cards(&self) -> &[Card] {
        &self.cards
    }

    pub fn of(&self, game: GameId) -> impl Iterator<Item = &Card> {
        self.cards.iter().filter(move |card| card.game == game)
    }

    pub fn account_of(&self, credit: &Contributor) -> Option<&str> {
        self.accounts
            .get(credit.visitor.as_ref()?)
            .map(String::as_str)
    }

    pub fn is_by(&self, authors: &[Contributor], account: &str) -> bool {
        authors
            .iter()
            .any(|credit| self.account_of(credit) == Some(account))
    }
}
