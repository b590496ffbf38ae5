//! The search for hard levels: FESS, the feature space search of the solver Festival (Shoham and
//! Schaeffer, "The FESS Algorithm: A Feature Based Approach to Single-Agent Search", 2020).
//!
//! A move takes one box as far as it is to go (`moves`). Each position has a place in a small space
//! of `features`, such as how much of the `packing` order is done. The places that have been
//! reached take turns to make a move (`tree`), so that progress of any kind is followed up, and
//! moves that an advisor chose go first (`search`). One search pushes from the start while another
//! pulls from the goals, until they meet (`rounds`). The win is then shortened (`legs`).
//!
//! Features and advisors only order the moves. Nothing is pruned but by `deadlocks` and `corral`,
//! which lose no win, so a search that runs out of moves proves that there is none.

mod cells;
mod corral;
mod deadlocks;
mod features;
mod legs;
mod matching;
mod maze;
mod moves;
mod packing;
mod rounds;
mod search;
mod style;
#[cfg(test)]
mod tests;
mod tree;

use self::cells::{Cells, Step};
use self::maze::{Direction, Maze};
use super::board::{Board, State};
use crate::Action;
use crate::solve::{Budget, Cell, Finding, OutOf};

/// Limits the boxes times the cells of floor, as a position can have that many macro moves. It also
/// bounds the depth to which a matching recurses.
const MOST_MOVES: usize = 65_536;

#[derive(Clone, Copy)]
enum Job<'a> {
    Solve { seed: u64 },
    Shorten(&'a [(Cell, Action)]),
}

/// Looks for any win. The level must be playable.
pub fn search(
    board: &Board,
    start: &State,
    seed: u64,
    budget: &mut Budget,
) -> Result<Finding, OutOf> {
    run(board, start, Job::Solve { seed }, budget)
}

/// Shortens a win, which is given as where the player stands for each push, and its way.
pub fn shorten(
    board: &Board,
    start: &State,
    win: &[(Cell, Action)],
    budget: &mut Budget,
) -> Result<Finding, OutOf> {
    run(board, start, Job::Shorten(win), budget)
}

fn run(board: &Board, start: &State, job: Job, budget: &mut Budget) -> Result<Finding, OutOf> {
    let floor = board.reachable_floor();
    let crop = Crop::new(board, &floor);
    // A level that starts with every box on a goal needs a push first, which FESS does not know.
    let is_packed = start.boxes().all(|at| board.is_goal(at));
    if is_packed || crop.width >= 64 || start.boxes().count() * floor.len() > MOST_MOVES {
        return Ok(Finding::Unsuited);
    }
    let search = match crop.cells.div_ceil(64) {
        ..=2 => search_in::<2>,
        3..=5 => search_in::<5>,
        6..=16 => search_in::<16>,
        _ => search_in::<64>,
    };
    search(board, start, &floor, &crop, job, budget)
}

fn search_in<const N: usize>(
    board: &Board,
    start: &State,
    floor: &[Cell],
    crop: &Crop,
    job: Job,
    budget: &mut Budget,
) -> Result<Finding, OutOf> {
    let cells = |test: &dyn Fn(Cell) -> bool| -> Cells<N> {
        let cells = floor.iter().filter(|&&at| test(at));
        cells.map(|&at| crop.inner(at)).collect()
    };
    let maze = Maze {
        direction: Direction::Push,
        width: crop.width as Step,
        floor: cells(&|_| true),
        origins: cells(&|at| start.has_box(at)),
        targets: cells(&|at| board.is_goal(at)),
        player: crop.inner(start.player),
    };
    // What the player can never get to must be in order already.
    let astray = start.boxes().filter(|&at| !board.is_goal(at)).count() as u16;
    if astray != (maze.origins - maze.targets).len() || maze.origins.len() != maze.targets.len() {
        return Ok(Finding::Unsolvable);
    }
    let path = match job {
        Job::Solve { seed } => rounds::search(&maze, seed, budget),
        Job::Shorten(win) => {
            let push = |&(stand, way): &(Cell, Action)| {
                (
                    crop.inner(board.beside(stand, way)),
                    maze.steps()[way as usize],
                )
            };
            Ok(Some(legs::path(
                &maze,
                &Vec::from_iter(win.iter().map(push)),
            )))
        }
    };
    let pushes = match path {
        Ok(Some(path)) => legs::pushes(&maze, &path, budget)?,
        Ok(None) => return Ok(Finding::Unsolvable),
        Err(OutOf::Memory) => return Ok(Finding::Unsuited),
        Err(out) => return Err(out),
    };
    let on_board = |(cell, step)| {
        let way = maze.steps().iter().position(|&other| other == step);
        let way = Action::WAYS[way.expect("a push is one step")];
        (board.beside(crop.outer(cell), way.opposite()), way)
    };
    Ok(Finding::Won(pushes.into_iter().map(on_board).collect()))
}

/// The smallest grid that holds the floor and a column of wall, as smaller bitboards are faster.
struct Crop {
    board_width: u16,
    /// The board's cell that is the first here.
    corner: Cell,
    width: u16,
    cells: u16,
}

impl Crop {
    fn new(board: &Board, floor: &[Cell]) -> Self {
        let span = |of: fn(Cell, u16) -> u16| {
            let all = floor.iter().map(|&at| of(at, board.width));
            let least = all.clone().min().unwrap_or(0);
            (least, all.max().unwrap_or(0) - least + 1)
        };
        let (left, columns) = span(|at, width| at % width);
        let (top, rows) = span(|at, width| at / width);
        Self {
            board_width: board.width,
            corner: top * board.width + left,
            width: columns + 1,
            cells: (columns + 1) * rows,
        }
    }

    fn inner(&self, at: Cell) -> Cell {
        let at = at - self.corner;
        at / self.board_width * self.width + at % self.board_width
    }

    fn outer(&self, at: Cell) -> Cell {
        self.corner + at / self.width * self.board_width + at % self.width
    }
}
