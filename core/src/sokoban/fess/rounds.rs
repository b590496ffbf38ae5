//! Searching from both ends, in rounds. Each has a new style and packing order, and is longer than
//! the one before. What was learnt about deadlocks is kept.

use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};

use super::cells::Step;
use super::deadlocks::Deadlocks;
use super::features::Gauge;
use super::maze::{Maze, Position};
use super::moves::{Mover, Stop};
use super::packing;
use super::search::{Search, Status};
use super::style::Style;
use crate::solve::{Budget, Cell, OutOf};

/// The work of pushing in the first round. Its unit is an iteration of a search of a corral.
const FIRST_ROUND: u64 = 60_000;
/// Each round is longer by this many per cent.
const GROWTH: u64 = 20;
/// The work of expanding a position with all its macro moves.
const EXPANSION: u64 = 10;
/// Pushing does this many times as much as pulling.
const PUSHING_SHARE: u64 = 8;
/// The most positions to expand for a packing order, when pushing and when pulling.
const PACKING_EFFORT: [usize; 2] = [1000, 100];

/// The box's cell and step for each push of a win. `None` if it is proved that there is none.
pub fn search<const N: usize>(
    maze: &Maze<N>,
    seed: u64,
    budget: &mut Budget,
) -> Result<Option<Vec<(Cell, Step)>>, OutOf> {
    let mazes = [*maze, maze.reversed()];
    let mut ends = Ends {
        mazes,
        deadlocks: [
            Deadlocks::new(&mazes[0], budget)?,
            Deadlocks::new(&mazes[1], budget)?,
        ],
        rng: SmallRng::seed_from_u64(seed),
    };
    // Other seeds begin with other styles.
    let mut round = (seed % 12) as usize;
    let mut length = FIRST_ROUND;
    loop {
        let (style, before) = (Style::of_round(round, &mut ends.rng), budget.iterations());
        match ends.round(style, length, budget) {
            Ok(Ending::Won(path)) => return pushes(maze, &path, budget).map(Some),
            Ok(Ending::Exhausted) => return Ok(None),
            Ok(Ending::Unfinished) => length += length / 100 * GROWTH,
            Err(OutOf::Memory) if budget.is_bounded() && budget.iterations() > before => {}
            Err(out) => return Err(out),
        }
        if ends.bytes() > budget.memory() / 4 {
            ends.deadlocks.iter_mut().for_each(Deadlocks::forget);
        }
        round += 1;
    }
}

enum Ending<const N: usize> {
    /// With the positions from the start to the win.
    Won(Vec<Position<N>>),
    Exhausted,
    Unfinished,
}

/// What lasts from round to round: for pushing, and for pulling.
struct Ends<const N: usize> {
    mazes: [Maze<N>; 2],
    deadlocks: [Deadlocks<N>; 2],
    rng: SmallRng,
}

impl<const N: usize> Ends<N> {
    fn bytes(&self) -> usize {
        self.deadlocks.iter().map(Deadlocks::bytes).sum()
    }

    fn round(
        &mut self,
        style: Style,
        length: u64,
        budget: &mut Budget,
    ) -> Result<Ending<N>, OutOf> {
        let scale = (length / FIRST_ROUND) as usize;
        let mut begin = |end: usize| {
            let (maze, back) = (&self.mazes[end], &self.mazes[1 - end]);
            let (deadlocks, effort) = (&self.deadlocks[1 - end], PACKING_EFFORT[end] * scale);
            let order = packing::order(back, deadlocks, style, effort, &mut self.rng, budget)?;
            let gauge = Gauge::new(maze, &order, budget)?;
            Ok(Search::new(
                maze,
                gauge,
                style,
                SmallRng::seed_from_u64(self.rng.random()),
            ))
        };
        let (mut pushing, mut pulling) = (begin(0)?, begin(1)?);
        let mut work = [0, 0];
        while work[0] < length {
            let before = budget.iterations();
            budget.spend(self.bytes() + pushing.bytes() + pulling.bytes())?;
            let (end, this, other) = if work[1] * PUSHING_SHARE < work[0] {
                (1, &mut pulling, &pushing)
            } else {
                (0, &mut pushing, &pulling)
            };
            match this.advance(&other.tree, &mut self.deadlocks[end], budget)? {
                Status::Going => work[end] += EXPANSION + budget.iterations() - before,
                Status::Exhausted => return Ok(Ending::Exhausted),
                Status::Met(here, there) => {
                    let (pushed, pulled) = if end == 0 {
                        (here, there)
                    } else {
                        (there, here)
                    };
                    let mut path = Vec::from_iter(pushing.tree.path(pushed));
                    path.reverse();
                    path.extend(pulling.tree.path(pulled));
                    return Ok(Ending::Won(path));
                }
            }
        }
        Ok(Ending::Unfinished)
    }
}

/// Spells out the macro moves that lead through some positions.
fn pushes<const N: usize>(
    maze: &Maze<N>,
    path: &[Position<N>],
    budget: &mut Budget,
) -> Result<Vec<(Cell, Step)>, OutOf> {
    let (mut mover, mut pushes) = (Mover::new(), Vec::new());
    for (before, after) in path.iter().zip(&path[1..]) {
        let (free, reach) = (maze.floor - before.boxes, maze.reach(before));
        // If no box has moved, one went away and came back to let the player by.
        let moved = before.boxes - after.boxes;
        let suspects = if moved.is_empty() {
            before.boxes & maze.around(reach)
        } else {
            moved
        };
        for from in suspects.iter() {
            let (room, others) = (
                maze.region(free.with(from), from),
                before.boxes.without(from),
            );
            let arrives =
                |stop: &Stop<N>| Position::new(others.with(stop.cell), stop.reach) == *after;
            mover.stops(maze, room, room, from, reach, budget)?;
            if let Some(route) = mover.route(arrives) {
                pushes.extend(route);
                break;
            }
        }
    }
    Ok(pushes)
}
