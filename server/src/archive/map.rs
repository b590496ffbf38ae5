//! The map: what each archive cell holds, and which are worth filling.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;
use serde::Serialize;
use tilejam_core::GameId;
use tilejam_core::archive::{Objectives, Place};
use ts_rs::TS;
use utoipa::ToSchema;

use super::Catalogue;
use crate::entry::{Card, MadeBy};

/// What a filled archive cell holds.
pub struct Holding<'a> {
    pub elite: &'a Card,
    pub levels: usize,
    /// Whether people had a hand in any of them.
    pub by_people: bool,
}

/// The archive cells that have some values on the axes asked for.
#[derive(Default, Serialize, TS, ToSchema)]
pub struct Region {
    /// In the order that the axes were asked for.
    values: Vec<u8>,
    /// How many hold a level that people had a hand in.
    people: usize,
    /// How many hold only levels by bots.
    bots: usize,
    levels: usize,
}

pub fn holdings<'a>(cards: impl Iterator<Item = &'a Card>) -> FxHashMap<Place, Holding<'a>> {
    let mut cells = FxHashMap::default();
    for card in cards {
        let holding = cells.entry(card.place).or_insert(Holding {
            elite: card,
            levels: 0,
            by_people: false,
        });
        holding.levels += 1;
        holding.by_people |= card.made_by != MadeBy::Bots;
        if holding.levels > 1 && card.rank(holding.elite).is_gt() {
            holding.elite = card;
        }
    }
    cells
}

impl Catalogue {
    /// The filled archive cells within some objectives, gathered by their values on some axes.
    pub fn regions(&self, game: GameId, within: Objectives, axes: &[usize]) -> Vec<Region> {
        let mut regions = FxHashMap::<Place, Region>::default();
        for (place, holding) in holdings(
            self.of(game)
                .filter(|card| within.missed_by(card.place) == 0),
        ) {
            let corner = axes.iter().fold(Place::default(), |corner, &axis| {
                corner.with(axis, place.get(axis))
            });
            let region = regions.entry(corner).or_insert_with(|| Region {
                values: axes.iter().map(|&axis| place.get(axis)).collect(),
                ..Region::default()
            });
            region.people += usize::from(holding.by_people);
            region.bots += usize::from(!holding.by_people);
            region.levels += holding.levels;
        }
        let mut regions: Vec<_> = regions.into_values().collect();
        regions.sort_unstable_by(|a, b| a.values.cmp(&b.values));
        regions
    }

    /// The simplest empty archive cells beside filled ones, each with the best elite beside it.
    /// Generated levels are ignored here, or people would be left only the obscure cells.
    pub fn unmade(&self, game: GameId, count: usize) -> Vec<(Place, &Card)> {
        let filled = holdings(self.of(game).filter(|card| !card.is_generated()));
        let complexity = |place: Place| place.distance(Place::default(), game);
        let mut simplest: Vec<_> = filled
            .iter()
            .map(|(&place, holding)| (complexity(place), place, holding.elite))
            .collect();
        simplest.sort_unstable_by_key(|&(complexity, place, _)| (complexity, place));
        let mut found = BTreeMap::<_, &Card>::new();
        for (steps, place, elite) in simplest {
            // A neighbour is at most one step simpler.
            if found.len() == count
                && found
                    .last_key_value()
                    .is_some_and(|(&(last, _), _)| last + 1 < steps)
            {
                break;
            }
            for (_, empty) in place
                .neighbours(game)
                .filter(|(_, near)| !filled.contains_key(near))
            {
                let best = found.entry((complexity(empty), empty)).or_insert(elite);
                if elite.rank(best).is_gt() {
                    *best = elite;
                }
                if found.len() > count {
                    found.pop_last();
                }
            }
        }
        found
            .into_iter()
            .map(|((_, place), elite)| (place, elite))
            .collect()
    }
}
