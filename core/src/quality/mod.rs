//! One account of how hard a level is and how good a puzzle, from things that can be explained.
//!
//! Generators optimise it, so it is built to be hard to fool. It takes no seed, so there is no luck
//! to select for. Difficulty counts no moves and no piece that the solution leaves alone. And what is cheap
//! to multiply, such as boxes and dead ends, counts for less the more there is of it.

mod idle;
mod needed;
mod study;
mod words;

use self::needed::needed_ideas;
pub(crate) use self::study::{Locate, Located, Study, study};
use crate::critic::Idea;
use crate::solve::Search;
use crate::{Action, Level, replay};

/// A level that is less difficult than this is very easy.
pub(crate) const TRIVIAL: f32 = 2.5;

/// How far the searches go.
struct Care {
    /// The positions that lead no nearer, after which one search of a study gives up.
    patience: u32,
    /// The iterations of the search for a shortcut that one rule keeps closed.
    per_rule: u64,
}

const QUICK: Care = Care {
    patience: 16,
    per_rule: 80,
};
const THOROUGH: Care = Care {
    patience: 100,
    per_rule: 2_000,
};
/// The positions that a quick study tries in all, on a level of up to [`SMALL_CELLS`].
const QUICK_ITERATIONS: u64 = 600;
/// On a larger level each position costs more, so fewer are tried.
const SMALL_CELLS: u64 = 400;
/// Moves times cells. Beyond this, finding ideas and idle rules would take seconds, and is left out.
const MAX_REPLAYED: usize = 2_000_000;

/// What makes a level a puzzle, judged from one solution. That should be the shortest known.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quality {
    /// The rules that the solution makes or breaks and the pieces that it puts to use, in order.
    pub ideas: Vec<Idea>,
    /// Its pushes, where going on in a straight line is one.
    pub steps: usize,
    /// How often it takes up a piece: for the first time, or after it had to leave it for another.
    pub switches: usize,
    /// How many of those are of the second sort.
    pub returns: usize,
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
    /// From 1, for a walk, towards 10.
    pub difficulty: f32,
    /// How good a puzzle it is, from 0 to 10: difficulty that comes with ideas and dead ends, and
    /// with no clutter and little walking.
    pub score: f32,
}

impl Quality {
    /// The account that small counted searches give. `None` unless the moves win.
    pub fn quick(level: &Level, solution: &[Action]) -> Option<Self> {
        Self::with(level, solution, &QUICK, &quick_search(level))
    }

    /// The account that longer searches give. It ends by itself, and seldom needs 20,000 iterations.
    /// What the limits of `search` leave undone is estimated. `None` unless the moves win.
    pub fn of(level: &Level, solution: &[Action], search: &Search) -> Option<Self> {
        Self::with(level, solution, &THOROUGH, search)
    }

    /// The quick account or, given a search, the thorough one, with no search for what is idle.
    /// That changes only the score.
    pub(crate) fn demands(
        level: &Level,
        solution: &[Action],
        search: Option<&Search>,
    ) -> Option<Self> {
        let care = if search.is_some() { THOROUGH } else { QUICK };
        let care = Care {
            per_rule: 0,
            ..care
        };
        Self::with(
            level,
            solution,
            &care,
            search.unwrap_or(&quick_search(level)),
        )
    }

    fn with(level: &Level, solution: &[Action], care: &Care, search: &Search) -> Option<Self> {
        let solution = replay(level, solution).ok()?.solution;
        let (ideas, study) = demands(level, &solution, care, search);
        let idle = match care.per_rule > 0 && is_affordable(level, &solution) {
            true => idle::find(level, &solution, care.per_rule, search),
            false => idle::Idle::default(),
        };
        let mut quality = Self {
            difficulty: difficulty(&ideas, &study),
            ideas,
            steps: study.steps,
            switches: study.pieces + study.returns,
            returns: study.returns,
            detours: study.detours,
            effort: study.effort,
            dead_ends: study.dead_ends,
            idle_rules: idle.rules,
            idle_pieces: idle.pieces,
            score: 0.0,
        };
        quality.score = quality.appeal() * quality.tidiness() * quality.pace(solution.len());
        Some(quality)
    }

    /// Difficulty counts for most, and for more where it comes with ideas and dead ends.
    fn appeal(&self) -> f32 {
        let some = |count: usize| count as f32 / (count as f32 + 2.0);
        0.1 + 0.7 * (self.difficulty - 1.0)
            + 2.0 * some(self.ideas.len())
            + 1.6 * some(self.dead_ends)
    }

    /// 1 for a level in which everything plays a part.
    fn tidiness(&self) -> f32 {
        let clutter = 0.2 * self.idle_rules.len() as f32 + 0.1 * (self.idle_pieces as f32).sqrt();
        1.0 / (1.0 + clutter)
    }

    /// 1 for a solution with little walking to each step, and less for a slog.
    fn pace(&self, moves: usize) -> f32 {
        /// The moves to a step that nobody minds.
        const BRISK: f32 = 8.0;
        (BRISK * (self.steps + 1) as f32 / moves as f32)
            .min(1.0)
            .sqrt()
    }
}

/// The difficulty of [`Quality::quick`], without the cost of the rest. The moves must be a win's.
pub(crate) fn quick_difficulty(level: &Level, solution: &[Action]) -> f32 {
    let (ideas, study) = demands(level, solution, &QUICK, &quick_search(level));
    difficulty(&ideas, &study)
}

fn demands(level: &Level, solution: &[Action], care: &Care, search: &Search) -> (Vec<Idea>, Study) {
    let ideas = is_affordable(level, solution).then(|| needed_ideas(level, solution));
    let study = level.game().study(level, solution, care.patience, search);
    (ideas.unwrap_or_default(), study)
}

fn difficulty(ideas: &[Idea], study: &Study) -> f32 {
    // Many pieces that have nothing to do with each other are a chore, and not a puzzle.
    let chores = (study.pieces as f32 + 0.6 * study.turns as f32).sqrt();
    let load = 1.5 * ideas.len() as f32
        + 0.8 * chores
        + study.returns as f32
        + study.effort
        + 1.3 * (study.dead_ends as f32).sqrt();
    // Each doubling adds nearly 2 at first, and less near the top.
    1.0 + 9.0 * (0.2 * (1.0 + load / 2.0).log2()).tanh()
}

fn quick_search(level: &Level) -> Search {
    Search::small(QUICK_ITERATIONS * SMALL_CELLS / (cells(level) as u64).max(SMALL_CELLS))
}

fn is_affordable(level: &Level, solution: &[Action]) -> bool {
    solution.len() * cells(level) <= MAX_REPLAYED
}

fn cells(level: &Level) -> usize {
    usize::from(level.width()) * usize::from(level.height())
}
