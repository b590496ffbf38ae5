//! Lists and searches.

use serde::Deserialize;
use tilejam_core::GameId;
use tilejam_core::archive::Objectives;
use utoipa::{IntoParams, ToSchema};

use super::Catalogue;
use crate::entry::{Card, MadeBy, Number};

/// The order of a list.
#[derive(Clone, Copy, Default, PartialEq, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Order {
    #[default]
    New,
    /// Best first, which in one archive cell is its elite.
    Top,
}

/// Whose levels to list.
#[derive(Clone, Copy, Deserialize, ToSchema)]
#[serde(rename_all = "snake_case")]
pub enum Makers {
    /// With or without bots.
    People,
    /// Alone.
    Bots,
}

/// Which levels to list. All that is given must hold.
#[derive(Default, Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub struct Listing {
    pub game: Option<GameId>,
    /// Only the starter levels, in teaching order; or only the others.
    pub starters: Option<bool>,
    /// Only the levels that came in by themselves; or only those that came with a pack.
    pub loose: Option<bool>,
    #[param(inline)]
    pub makers: Option<Makers>,
    /// Part of the level's name, in either case.
    pub name: Option<String>,
    /// Part of an author's name, in either case.
    pub author: Option<String>,
    /// The name of an account among its authors.
    pub account: Option<String>,
    /// Such as `2:23,6:1`: the number of an axis of the game's map, and the values that will do.
    #[param(value_type = Option<String>)]
    pub objectives: Option<Objectives>,
    /// The id of the level that it is a remix of.
    pub remix_of: Option<String>,
    #[param(inline)]
    pub order: Option<Order>,
    /// The `next` of the page before.
    pub after: Option<u32>,
}

pub struct Page {
    pub numbers: Vec<Number>,
    /// The number of levels on all pages together.
    pub total: usize,
    pub next: Option<i64>,
}

impl Catalogue {
    /// Oldest first.
    pub fn matching(&self, listing: &Listing) -> Vec<&Card> {
        let folded =
            |text: &Option<String>| text.as_deref().unwrap_or_default().trim().to_lowercase();
        let (name, author) = (folded(&listing.name), folded(&listing.author));
        let matches = |card: &&Card| {
            listing.game.is_none_or(|game| game == card.game)
                && listing
                    .starters
                    .is_none_or(|wanted| wanted == card.is_starter)
                && listing.loose.is_none_or(|wanted| wanted == card.is_loose)
                && (listing.makers).is_none_or(|makers| {
                    matches!(makers, Makers::Bots) == (card.made_by == MadeBy::Bots)
                })
                && (listing.objectives)
                    .is_none_or(|objectives| objectives.missed_by(card.place) == 0)
                && (listing.remix_of.as_ref()).is_none_or(|id| {
                    card.parent
                        .as_ref()
                        .is_some_and(|parent| parent.as_str() == id)
                })
                && card.folded_name.contains(&name)
                && card.folded_authors.contains(&author)
                && (listing.account.as_ref())
                    .is_none_or(|account| self.is_by(&card.authors, account))
        };
        self.cards().iter().filter(matches).collect()
    }

    pub fn page(&self, listing: &Listing, size: usize) -> Page {
        let mut cards = self.matching(listing);
        let total = cards.len();
        // The newest-first list is paged by level, not by offset, so new levels cause no repeats.
        let from_newest = listing.order != Some(Order::Top) && listing.starters != Some(true);
        let skipped = match listing.after {
            Some(after) if from_newest => {
                total - cards.partition_point(|card| card.number < after.into())
            }
            after => total.min(after.unwrap_or(0) as usize),
        };
        let end = total.min(skipped + size);
        if from_newest {
            cards.reverse();
        } else if listing.order == Some(Order::Top) && skipped < end {
            let best_first = |a: &&Card, b: &&Card| b.rank(a);
            cards.select_nth_unstable_by(end - 1, best_first);
            cards[..end].select_nth_unstable_by(skipped, best_first);
            cards[skipped..end].sort_by(best_first);
        }
        let numbers: Vec<_> = cards[skipped..end].iter().map(|card| card.number).collect();
        let next = if from_newest {
            numbers.last().copied()
        } else {
            Some(end as i64)
        };
        Page {
            next: next.filter(|_| end < total),
            numbers,
            total,
        }
    }
}
