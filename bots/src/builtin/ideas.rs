//! How the evolver comes by its proposals: many short evolutions, of which a solver picks the best.

use std::cmp::Reverse;
use std::time::{Duration, Instant};

use rand::rngs::Xoshiro256PlusPlus;
use rand::seq::IteratorRandom;
use rand::{Rng, RngExt, SeedableRng};
use tilejam_core::evolve::{Evolver, References, Scope};
use tilejam_core::solve::{Cancel, Search, solve};
use tilejam_core::{Change, Level, Pos, Verdict};

use crate::{JobFailed, Thinker};

/// The most ideas in one answer.
pub const MOST: usize = 3;

/// There are at least this many evolutions to choose from.
const MIN_ATTEMPTS: usize = 9;
const MAX_ATTEMPTS: usize = 60;
/// After this long, any idea in hand is better than waiting for more.
const PATIENCE: Duration = Duration::from_secs(2);
/// An evolution looks for a cancellation between batches.
const BATCHES: usize = 20;
const BATCH_GENERATIONS: usize = 100;
/// Each evolution learns from other starters, which is what makes the results differ.
const REFERENCES: usize = 4;
/// On a large grid an evolution keeps to a square of this side, so that its changes belong together.
const WINDOW_SIDE: u8 = 12;
const SOLVER_ITERATIONS: u64 = 5000;
const SOLVER_TIME: Duration = Duration::from_millis(200);
const SOLVER_BYTES: usize = 16_000_000;

/// Changes to a level, and the verdict on what they make of it.
#[derive(Debug)]
pub struct Idea {
    pub changes: Vec<Change>,
    pub verdict: Verdict,
}

impl Idea {
    /// Whether the two share more than half of the changes of the larger.
    fn resembles(&self, other: &Self) -> bool {
        let shared = self
            .changes
            .iter()
            .filter(|change| other.changes.contains(change));
        2 * shared.count() > self.changes.len().max(other.changes.len())
    }
}

/// How good a verdict is for a puzzle, worst first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Merit {
    Unsolvable,
    Unknown,
    Solvable { moves: usize },
}

impl Merit {
    const ANY_SOLUTION: Self = Self::Solvable { moves: 0 };

    fn of(verdict: &Verdict) -> Self {
        match verdict {
            Verdict::Unsolvable { .. } => Self::Unsolvable,
            Verdict::GaveUp => Self::Unknown,
            Verdict::Solved { solution, .. } => Self::Solvable {
                moves: solution.len(),
            },
        }
    }
}

/// Up to [`MOST`] different ideas, best first, none of which loses a solution that the solver had.
///
/// Each changes at most `most` cells, unless the level is not playable yet. Then it only fills
/// empty cells, as many as it takes.
pub async fn search(
    level: Level,
    most: usize,
    seed: u64,
    thinker: &Thinker,
) -> Result<Vec<Idea>, JobFailed> {
    let began = Instant::now();
    let start = level.clone();
    let before = thinker.think(move |cancel| judge(&start, cancel)).await?;
    let floor = Merit::of(&before).min(Merit::ANY_SOLUTION);

    let mut seeds = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut ideas: Vec<Idea> = Vec::new();
    for attempt in 1..=MAX_ATTEMPTS {
        let (start, mut rng) = (level.clone(), Xoshiro256PlusPlus::from_rng(&mut seeds));
        let idea = thinker.think(move |cancel| evolve(&start, most, &mut rng, cancel));
        let idea = idea.await?.filter(|idea| Merit::of(&idea.verdict) >= floor);
        ideas = best(ideas.into_iter().chain(idea).collect());

        let solvable = |idea: &Idea| Merit::of(&idea.verdict) >= Merit::ANY_SOLUTION;
        let content = attempt >= MIN_ATTEMPTS && ideas.get(MOST - 1).is_some_and(solvable);
        if content || (!ideas.is_empty() && began.elapsed() > PATIENCE) {
            break;
        }
    }
    Ok(ideas)
}

fn best(mut ideas: Vec<Idea>) -> Vec<Idea> {
    ideas.sort_by_key(|idea| Reverse(Merit::of(&idea.verdict)));
    // Where there is hope, an idea without any only takes up attention.
    let hopeful = |idea: &Idea| Merit::of(&idea.verdict) > Merit::Unsolvable;
    if ideas.iter().any(hopeful) {
        ideas.retain(hopeful);
    }
    let mut kept: Vec<Idea> = Vec::new();
    for idea in ideas {
        if kept.len() < MOST && !kept.iter().any(|better| better.resembles(&idea)) {
            kept.push(idea);
        }
    }
    kept
}

/// One evolution, unless it comes to nothing playable.
fn evolve(level: &Level, most: usize, rng: &mut impl Rng, cancel: &Cancel) -> Option<Idea> {
    let game = level.game();
    let starters = game.starters().iter().map(|starter| &starter.level);
    let others = starters.filter(|&starter| starter != level);
    let references = References::new(others.sample(rng, REFERENCES))?;

    let window = window(level, rng);
    let scope = if game.flaws(level).unplayable {
        Scope::default().only(window.filter(|&at| level.get(at) == Some(game.info().empty)))
    } else {
        Scope::default().only(window).at_most(most)
    };
    let mut evolver = Evolver::new(level, &references, scope, rng.random());
    for _ in 0..BATCHES {
        if cancel.is_cancelled() {
            return None;
        }
        evolver.run(BATCH_GENERATIONS);
    }
    let evolved = evolver.best();
    (evolved != level && !game.flaws(evolved).unplayable).then(|| Idea {
        changes: level.diff(evolved),
        verdict: judge(evolved, cancel),
    })
}

/// The cells around something that is on the grid, or around the middle of a blank one.
fn window<R: Rng>(level: &Level, rng: &mut R) -> impl Iterator<Item = Pos> + use<R> {
    let empty = level.game().info().empty;
    let filled = level.cells().filter(|&(_, tile)| tile != empty);
    let middle = Pos::new(level.width() / 2, level.height() / 2);
    let centre = filled.choose(rng).map_or(middle, |(at, _)| at);
    let span = |centre: u8, side: u8| {
        let first = centre
            .saturating_sub(WINDOW_SIDE / 2)
            .min(side.saturating_sub(WINDOW_SIDE));
        first..side.min(first + WINDOW_SIDE)
    };
    let columns = span(centre.x, level.width());
    span(centre.y, level.height()).flat_map(move |y| columns.clone().map(move |x| Pos::new(x, y)))
}

fn judge(level: &Level, cancel: &Cancel) -> Verdict {
    let mut search = Search::counted(SOLVER_ITERATIONS);
    search.time_limit = Some(SOLVER_TIME);
    search.memory_budget = SOLVER_BYTES;
    search.cancel = cancel.clone();
    solve(level, &search).verdict
}
