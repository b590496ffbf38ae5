//! The task of making a solvable level a better puzzle. It is the same in every game.
//!
//! An edit paints a cell or shifts a piece. It is undone unless the level is then still solvable and
//! scores higher, so what an agent learns is which edits are worth a try.

mod trail;

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use self::trail::{TRACK_ROLES, Trail};
use super::environment::{Edit, Environment, Evaluation, Example, Shape};
use crate::evolve::{carry, cheapness, crowding, keeps_puzzle};
use crate::quality::Quality;
use crate::solve::{Search, solve};
use crate::{Level, Moves, Pos};

/// The least gain in score that makes an improvement.
pub const MARGIN: f32 = 0.15;
/// The macro moves with which the old win may be repaired.
const REPAIR_EFFORT: usize = 150;
/// The iterations of each search on an uncrowded level.
const ITERATIONS: u64 = 150;
/// Right and down: to each cell within two steps.
#[rustfmt::skip]
const SHIFTS: [(i8, i8); 12] = [
    (0, -1), (0, 1), (-1, 0), (1, 0),
    (0, -2), (0, 2), (-2, 0), (2, 0),
    (-1, -1), (1, -1), (-1, 1), (1, 1),
];
/// The share of training episodes that keep near one cell, as in a room.
const NEAR_SHARE: f64 = 0.6;

pub fn shape(env: &dyn Environment) -> Shape {
    Shape {
        view: 3,
        // A survey has one role more than mending has.
        roles: env.shape().roles + 1 + TRACK_ROLES,
        paints: 3 + SHIFTS.len(),
        rounds: [100, 100, 180],
    }
}

/// Encodes and scores a level by a win of it.
pub fn evaluate(env: &dyn Environment, level: &Level, win: Moves) -> Evaluation {
    let quality = Quality::demands(level, &win, None);
    let [ideas, steps] = (quality.as_ref()).map_or([0; 2], |it| [it.ideas.len(), it.steps]);
    let (mut survey, trail) = (env.survey(level), Trail::of(level, &win));
    trail.mark(level, &mut survey.roles, env.shape().roles as u8 + 1);
    let bands = [
        ideas.min(3),
        4 + [1, 2, 4, 8, 16].partition_point(|&band| band <= steps),
        10 + [4, 8, 16, 32, 64].partition_point(|&band| band <= win.len()),
    ];
    let shifts = SHIFTS.map(|(right, down)| Edit::Shift(right, down));
    Evaluation {
        roles: survey.roles,
        beyond: survey.beyond,
        flags: trail.flags,
        facts: bands.map(|band| band as u16).into(),
        palette: survey.paints.into_iter().chain(shifts).collect(),
        score: quality.map_or(0.0, |it| it.score),
        is_good: false,
        solution: Some(win),
    }
}

/// Evaluates an edited level if it is better. Most are not, so the cheapest tests come first.
pub fn if_better(
    env: &dyn Environment,
    (level, before): (&Level, &Evaluation),
    edited: &Level,
    search: &Search,
) -> Option<Evaluation> {
    let known = before.solution.as_ref()?;
    let is_better = |win: &Moves| {
        keeps_puzzle(known, win)
            && Quality::demands(edited, win, None)
                .is_some_and(|it| it.score >= before.score + MARGIN)
    };
    let fresh = || win_of(edited, Moves::default(), search);
    let first = match carry((level, known), edited, REPAIR_EFFORT) {
        Some(carried) => shorter(Some(carried).filter(is_better)?, fresh()),
        None => fresh().filter(is_better)?,
    };
    let win = Some(shortened(edited, first, search)).filter(|it| keeps_puzzle(known, it))?;
    Some(evaluate(env, edited, win)).filter(|it| it.score >= before.score + MARGIN)
}

/// A search that takes about as long on any level. Those of training have an `effort` of 1.
pub fn search(level: &Level, effort: u64) -> Search {
    let iterations = effort * ITERATIONS * cheapness(level) / crowding(level);
    Search {
        memory_budget: 1_000_000 * effort as usize,
        ..Search::counted(iterations)
    }
}

/// The shortest win that a search finds from a known one.
pub fn shortened(level: &Level, win: Moves, search: &Search) -> Moves {
    shorter(win.clone(), win_of(level, win, search))
}

/// Adds its iterations to the progress of `search`.
fn win_of(level: &Level, guide: Moves, search: &Search) -> Option<Moves> {
    let search = Search {
        guide,
        progress: search.progress.part(),
        ..search.clone()
    };
    solve(level, &search).verdict.solution().cloned()
}

pub fn shorter(win: Moves, other: Option<Moves>) -> Moves {
    other.filter(|it| it.len() < win.len()).unwrap_or(win)
}

/// The game's sound levels, each with a win that has been shortened, so that no edit seems to gain
/// or lose by the solver's luck.
pub fn examples(env: &'static dyn Environment, seed: u64) -> impl Iterator<Item = Example> {
    let mut rng = SmallRng::seed_from_u64(seed);
    env.sound_levels(rng.random())
        .filter_map(move |(level, win)| {
            let search = search(&level, 1);
            let win = shorter(win, win_of(&level, Moves::default(), &search));
            let eval = evaluate(env, &level, shortened(&level, win, &search));
            let flagged = level.positions().zip(&eval.flags).filter(|it| *it.1 != 0);
            let focus: Pos = Vec::from_iter(flagged).choose(&mut rng)?.0;
            Some(Example {
                level,
                eval,
                focus,
                near: NEAR_SHARE,
            })
        })
}
