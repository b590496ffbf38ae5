//! Which two levels to ask someone to compare.

use std::collections::HashSet;

use rand::RngExt;
use rand::seq::IteratorRandom;
use tilejam_core::GameId;
use tilejam_core::archive::choose_pair;

use super::Catalogue;
use crate::entry::{Card, Number};

/// The share of pairs that may hold a generated level, and the most of those for each other level.
const GENERATED_SHARE: f64 = 0.2;

impl Catalogue {
    /// Neither is the account's own, and it has not `compared` them. Each pair there has the lower
    /// number first.
    pub fn pair(
        &self,
        game: GameId,
        account: &str,
        compared: &HashSet<(Number, Number)>,
    ) -> Option<[Number; 2]> {
        let rng = &mut rand::rng();
        let others = self
            .of(game)
            .filter(|card| !self.is_by(&card.authors, account));
        let (generated, mut cards): (Vec<&Card>, Vec<&Card>) =
            others.partition(|card| card.is_generated());
        let room = (cards.len() as f64 * GENERATED_SHARE) as usize;
        // Generated levels arrive faster than they are rated. Without this filter, the level with
        // the fewest ratings would always be a generated one.
        if rng.random_bool(GENERATED_SHARE) {
            cards.extend(generated.into_iter().sample(rng, room));
        }
        let ratings: Vec<_> = cards.iter().map(|card| card.ratings).collect();
        let is_new = |a: usize, b: usize| {
            let (a, b) = (cards[a].number, cards[b].number);
            !compared.contains(&(a.min(b), a.max(b)))
        };
        let (first, second) = choose_pair(&ratings, is_new, rng.random())?;
        let pair = [cards[first].number, cards[second].number];
        Some(if rng.random() {
            pair
        } else {
            [pair[1], pair[0]]
        })
    }
}
