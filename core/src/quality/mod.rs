//! One account of how hard a level is and how good a puzzle, from things that can be explained.
//!
//! Nothing here depends on a seed, and nothing counts moves: see `study`.

mod idle;
mod study;
mod words;

use rustc_hash::FxHashSet;

pub(crate) use self::study::{Locate, Located, Study, study};
use crate::critic::{Idea, ideas};
use crate::solve::Search;
use crate::{Action, Level, replay};

/// How far the searches go.
struct Care {
    /// The positions that lead no nearer, after which one search of a study gives up.
    patience: u32,
    /// The iterations of the search for a shortcut that one rule keeps closed.
    per_rule: u64,
}

const QUICK: Care = Care {
    patience: 6,
    per_rule: 60,
};
const THOROUGH: Care = Care {
    patience: 60,
    per_rule: 2_000,
};
/// The positions that a quick account tries in all, on a level of up to [`SMALL_CELLS`].
const QUICK_ITERATIONS: u64 = 300;
/// On a larger level each position costs more, so fewer are tried.
const SMALL_CELLS: u64 = 400;
/// Moves times cells. Beyond this, finding ideas and idle rules would take seconds.
const MAX_REPLAYED: usize = 2_000_000;

/// What makes a level a puzzle, judged from one solution.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quality {
    /// The rules that the solution makes or breaks and the pieces that it puts to use, in order.
    pub ideas: Vec<Idea>,
    /// Its pushes, where going on in a straight line is one.
    pub steps: usize,
    /// How often it takes up another piece.
    pub switches: usize,
    /// The steps that take a piece no nearer to where it must go.
    pub detours: usize,
    /// How hard those are to find: for each stretch of them, the base 2 logarithm of the positions
    /// that a search tries, added up.
    pub effort: f32,
    /// The pushes that bring a piece nearer, and after which no way on or back was found.
    pub dead_ends: usize,
    /// The opening rules without which the solution wins just the same, and none shorter was found.
    pub idle_rules: Vec<String>,
    /// The words that are in no rule that plays a part, and the objects that only such words name.
    pub idle_pieces: usize,
    /// From 1 to 10.
    pub difficulty: f32,
    /// How good a puzzle it is, from 0 to 10: difficulty that comes of ideas and dead ends, with no
    /// clutter and little walking.
    pub score: f32,
}

impl Quality {
    /// The account that small counted searches give. `None` unless the moves win.
    pub fn quick(level: &Level, solution: &[Action]) -> Option<Self> {
        let iterations = QUICK_ITERATIONS * SMALL_CELLS / (cells(level) as u64).max(SMALL_CELLS);
        Self::with(level, solution, &QUICK, &Search::small(iterations))
    }

    /// The account that longer searches give, within the limits of `search`. It ends by itself, and
    /// seldom needs 20,000 iterations. `None` unless the moves win.
    pub fn of(level: &Level, solution: &[Action], search: &Search) -> Option<Self> {
        Self::with(level, solution, &THOROUGH, search)
    }

    fn with(level: &Level, solution: &[Action], care: &Care, search: &Search) -> Option<Self> {
        let solution = replay(level, solution).ok()?.solution;
        let study = level.game().study(level, &solution, care.patience, search);
        let mut quality = Self {
            ideas: Vec::new(),
            steps: study.steps,
            switches: study.switches,
            detours: study.detours,
            effort: study.effort,
            dead_ends: study.dead_ends.round() as usize,
            idle_rules: Vec::new(),
            idle_pieces: 0,
            difficulty: 0.0,
            score: 0.0,
        };
        if solution.len() * cells(level) <= MAX_REPLAYED {
            quality.ideas = distinct(ideas(level, &solution));
            let start = level.game().start(level).frame();
            let per_rule = Search {
                cancel: search.cancel.clone(),
                time_limit: search
                    .time_limit
                    .map(|all| all / start.rules.len().max(1) as u32),
                ..Search::small(care.per_rule.min(search.max_iterations.unwrap_or(u64::MAX)))
            };
            let idle_rules = idle::rules(level, &solution, &start, &per_rule);
            quality.idle_pieces = idle::pieces(level, &solution, &start, &idle_rules);
            quality.idle_rules = idle_rules.iter().map(|rule| rule.text.clone()).collect();
        }
        quality.difficulty = difficulty(&quality.ideas, &study);
        quality.score = quality.appeal() * quality.tidiness() * pace(&study, solution.len());
        Some(quality)
    }

    /// Difficulty counts for most, and for more where it comes with ideas and dead ends.
    fn appeal(&self) -> f32 {
        let some = |count: usize| count as f32 / (count as f32 + 2.0);
        0.1 + 0.7 * (self.difficulty - 1.0)
            + 2.0 * some(self.ideas.len())
            + 1.6 * some(self.dead_ends)
    }

    fn tidiness(&self) -> f32 {
        let clutter = 0.2 * self.idle_rules.len() as f32 + 0.1 * (self.idle_pieces as f32).sqrt();
        1.0 / (1.0 + clutter)
    }
}

fn cells(level: &Level) -> usize {
    usize::from(level.width()) * usize::from(level.height())
}

/// Doing the same with another rock is no new idea. Nor is an order of boxes, which any solution
/// has: one that matters shows as dead ends.
fn distinct(mut ideas: Vec<Idea>) -> Vec<Idea> {
    let mut used = FxHashSet::default();
    ideas.retain(|idea| match idea {
        Idea::Uses { name, .. } => used.insert(name.clone()),
        Idea::Packs { .. } => false,
        _ => true,
    });
    ideas
}

fn difficulty(ideas: &[Idea], study: &Study) -> f32 {
    let load = 1.5 * ideas.len() as f32
        + 0.5 * study.switches as f32
        + 0.3 * study.turns as f32
        + study.effort
        + study.dead_ends;
    (1.0 + 1.5 * (1.0 + load / 2.0).log2()).min(10.0)
}

/// 1 for a solution with little walking to each step, and less for a slog.
fn pace(study: &Study, moves: usize) -> f32 {
    /// The moves to a step that nobody minds.
    const BRISK: f32 = 8.0;
    (BRISK * (study.steps + 1) as f32 / moves as f32)
        .min(1.0)
        .sqrt()
}
