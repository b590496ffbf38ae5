//! The cards of all levels, which a server keeps in memory.

use rustc_hash::FxHashMap;
use tilejam_core::GameId;
use tilejam_room::{Contributor, VisitorId};

use crate::entry::{Card, News, Number};
use crate::memory::Claim;

/// The memory that a level in the catalogue is counted as taking.
const CARD_BYTES: usize = 500;

#[derive(Default)]
pub struct Catalogue {
    pub revision: i64,
    /// Sorted by publication number.
    cards: Vec<Card>,
    accounts: FxHashMap<VisitorId, String>,
    claim: Claim,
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
        self.claim.set(self.cards.len() * CARD_BYTES);
    }

    /// Oldest first.
    pub fn cards(&self) -> &[Card] {
        &self.cards
    }

    pub fn card(&self, number: Number) -> Option<&Card> {
        let found = self.cards.binary_search_by_key(&number, |card| card.number);
        found.ok().map(|index| &self.cards[index])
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
