//! The archive in numbers.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;
use serde::Serialize;
use tilejam_core::GameId;
use tilejam_crdt::control::Author;
use ts_rs::TS;
use utoipa::ToSchema;

use super::Catalogue;
use crate::entry::{MadeBy, Number};

/// Where each band of solution lengths begins.
const LENGTH_BANDS: [u32; 8] = [1, 5, 10, 15, 20, 30, 50, 100];
const TOP_AUTHORS: usize = 10;

/// One game's archive in numbers.
#[derive(Serialize, TS, ToSchema)]
pub struct Statistics {
    /// How many archive cells there are.
    cells: u32,
    /// How many hold a level that people had a hand in.
    cells_by_people: usize,
    /// How many hold only levels by bots.
    cells_by_bots: usize,
    /// How many levels each sort of maker has made.
    makers: Vec<Makers>,
    /// For each axis, the levels with each of its values.
    axes: Vec<Vec<usize>>,
    lengths: Vec<Lengths>,
    /// Those with the most levels.
    authors: Vec<Output>,
}

#[derive(Serialize, TS, ToSchema)]
#[schema(as = LevelsMadeBy)]
#[ts(rename = "LevelsMadeBy")]
pub struct Makers {
    made_by: MadeBy,
    levels: usize,
}

/// The levels whose shortest known solution has this many moves or more, up to the next band's.
#[derive(Serialize, TS, ToSchema)]
pub struct Lengths {
    from: u32,
    levels: usize,
}

/// How much one author has made.
#[derive(Serialize, TS, ToSchema)]
pub struct Output {
    author: Author,
    /// Whether the name is an account's.
    account: bool,
    levels: usize,
}

impl Catalogue {
    pub fn statistics(&self, game: GameId) -> Statistics {
        let mut axes: Vec<_> = game
            .info()
            .axes
            .iter()
            .map(|axis| vec![0; axis.values.len()])
            .collect();
        let mut makers = [MadeBy::People, MadeBy::Both, MadeBy::Bots]
            .map(|made_by| Makers { made_by, levels: 0 });
        let mut lengths = LENGTH_BANDS.map(|from| Lengths { from, levels: 0 });
        // Each author's level count and last level counted, as one person may be credited twice.
        let mut authors = FxHashMap::<_, (usize, Option<Number>)>::default();
        // Whether each filled archive cell has a level made by people.
        let mut filled = FxHashMap::<_, bool>::default();
        for card in self.of(game) {
            *filled.entry(card.place).or_default() |= card.made_by != MadeBy::Bots;
            for (axis, levels) in axes.iter_mut().enumerate() {
                levels[usize::from(card.place.get(axis))] += 1;
            }
            makers[card.made_by as usize].levels += 1;
            lengths[LENGTH_BANDS[1..].partition_point(|&from| from <= card.moves)].levels += 1;
            for credit in &card.authors {
                let account = self.account_of(credit);
                let who = (
                    account.unwrap_or(&credit.author.name),
                    credit.author.bot,
                    account.is_some(),
                );
                let (levels, last) = authors.entry(who).or_default();
                *levels += usize::from(last.replace(card.number) != Some(card.number));
            }
        }
        let mut authors: Vec<_> = authors
            .into_iter()
            .map(|(who, (levels, _))| (Reverse(levels), who))
            .collect();
        authors.sort_unstable();
        let output = |(Reverse(levels), (name, bot, account)): (_, (&str, _, _))| Output {
            author: Author {
                name: name.to_owned(),
                bot,
            },
            account,
            levels,
        };
        let cells_by_people = filled.values().filter(|&&by_people| by_people).count();
        Statistics {
            cells: axes.iter().map(|values| values.len() as u32).product(),
            cells_by_people,
            cells_by_bots: filled.len() - cells_by_people,
            makers: makers.into(),
            axes,
            lengths: lengths.into(),
            authors: authors.into_iter().take(TOP_AUTHORS).map(output).collect(),
        }
    }
}
