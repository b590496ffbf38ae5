//! Which levels are like another, and so worth playing after it.

use tilejam_core::GameId;
use tilejam_core::archive::Place;

use super::Catalogue;
use crate::entry::Card;

/// A generated level counts as this many steps further away on the map.
const GENERATED_STEPS: u32 = 2;

impl Catalogue {
    /// Up to `count` of the `wanted` levels: the nearest on the map, and of those the nearest in
    /// length, and then the best.
    pub fn like(
        &self,
        game: GameId,
        place: Place,
        moves: u32,
        wanted: impl Fn(&Card) -> bool,
        count: usize,
    ) -> Vec<&Card> {
        let measure = |card: &Card| {
            let handicap = u32::from(card.is_generated()) * GENERATED_STEPS;
            let steps = card.place.distance(place, game) + handicap;
            (steps, card.moves.abs_diff(moves))
        };
        let cards = self.of(game).filter(|card| wanted(card));
        let mut cards = Vec::from_iter(cards.map(|card| (measure(card), card)));
        let order = |a: &((u32, u32), &Card), b: &((u32, u32), &Card)| {
            a.0.cmp(&b.0).then_with(|| b.1.rank(a.1))
        };
        if count < cards.len() {
            cards.select_nth_unstable_by(count, order);
            cards.truncate(count);
        }
        cards.sort_by(order);
        cards.into_iter().map(|(_, card)| card).collect()
    }
}
