//! A level under mutation, with the drawing operations that all games' operators share.

use rand::RngExt;
use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;

use crate::archive::Objectives;
use crate::{Action, Level, Pos, Tile};

/// How many random spots an operator tries before it gives up.
pub(crate) const MAX_TRIES: usize = 24;

/// A level that is being mutated.
pub(crate) struct Mutant<'a> {
    pub level: &'a mut Level,
    /// The cells that may change, sorted. The caller discards a mutation that changes any other.
    pub open: &'a [Pos],
    /// The solution before the mutation. Empty if none is known.
    pub solution: &'a [Action],
    /// The archive cells to mutate towards.
    pub aim: Objectives,
    pub rng: &'a mut SmallRng,
}

impl Mutant<'_> {
    /// Lets `draw` change any cell of a level, with no aim.
    pub(crate) fn all_of(
        level: &mut Level,
        solution: &[Action],
        rng: &mut SmallRng,
        draw: impl FnOnce(&mut Mutant),
    ) {
        let mut open = Vec::from_iter(level.positions());
        open.sort_unstable();
        draw(&mut Mutant {
            level,
            open: &open,
            solution,
            aim: Objectives::default(),
            rng,
        });
    }

    pub(crate) fn any_way(&mut self) -> Action {
        Action::WAYS[self.rng.random_range(0..4)]
    }

    pub(crate) fn any_cell(&mut self) -> Pos {
        self.open
            .choose(self.rng)
            .copied()
            .unwrap_or(Pos::new(0, 0))
    }

    pub(crate) fn is_free(&self, at: Pos) -> bool {
        self.level.get(at) == Some(self.level.game().info().empty) && self.is_open(at)
    }

    pub(crate) fn is_open(&self, at: Pos) -> bool {
        self.open.binary_search(&at).is_ok()
    }

    /// Where a piece ends up if it is pulled from a cell, round up to two corners. It can be pushed back.
    pub(crate) fn pull(&mut self, mut at: Pos, is_floor: impl Fn(Pos) -> bool) -> Pos {
        for _ in 0..self.rng.random_range(1..=3) {
            let way = self.any_way();
            for _ in 0..self.rng.random_range(1..=2) {
                if is_floor(at.moved(way, 1)) && is_floor(at.moved(way, 2)) {
                    at = at.moved(way, 1);
                }
            }
        }
        at
    }

    /// Puts down all the tiles if their cells are free, or else none.
    pub(crate) fn put(&mut self, cells: &[(Pos, Tile)]) -> bool {
        let fits = cells.iter().all(|&(at, _)| self.is_free(at));
        for &(at, tile) in cells.iter().filter(|_| fits) {
            self.level.set(at, tile);
        }
        fits
    }

    /// Puts tiles in a line, across or down.
    pub(crate) fn put_anywhere(&mut self, tiles: &[Tile]) -> bool {
        (0..MAX_TRIES).any(|_| {
            let line = self.any_line(tiles);
            self.put(&line)
        })
    }

    /// Puts tiles in a line off the player's path, and along the grid's edge if it can, as people
    /// do.
    pub(crate) fn put_aside(&mut self, tiles: &[Tile], path: &[(Pos, Action)]) -> bool {
        let lines = Vec::from_iter((0..MAX_TRIES).map(|_| self.any_line(tiles)));
        let is_clear = |at: Pos| self.is_free(at) && path.iter().all(|&(visited, _)| visited != at);
        let edges = |line: &&Vec<(Pos, Tile)>| {
            line.iter()
                .flat_map(|&(at, _)| at.neighbours())
                .filter(|&at| self.level.get(at).is_none())
                .count()
        };
        let best = lines
            .iter()
            .filter(|line| line.iter().all(|&(at, _)| is_clear(at)))
            .max_by_key(edges);
        best.is_some_and(|line| self.put(line))
    }

    /// Draws a line over free cells, usually across the player's path, up to an obstacle at most.
    pub(crate) fn draw_wall(&mut self, tile: Tile, path: &[(Pos, Action)]) {
        let (middle, way) = match path.choose(self.rng).filter(|_| self.rng.random_bool(0.7)) {
            Some(&(at, Action::Left | Action::Right)) => (at, Action::Down),
            Some(&(at, _)) => (at, Action::Right),
            None => (self.any_cell(), self.any_way()),
        };
        for (way, first) in [(way, 0), (way.opposite(), 1)] {
            let length = if self.rng.random() {
                32
            } else {
                self.rng.random_range(1..=3)
            };
            for steps in first..length {
                if !self.put(&[(middle.moved(way, steps), tile)]) {
                    break;
                }
            }
        }
    }

    /// Opens a gap in a wall, or takes a stretch of it away.
    pub(crate) fn clear_wall(&mut self, tile: Tile) {
        let walls = Vec::from_iter(
            self.open
                .iter()
                .copied()
                .filter(|&at| self.level[at] == tile),
        );
        let Some(&from) = walls.choose(self.rng) else {
            return;
        };
        let (way, empty) = (self.any_way(), self.level.game().info().empty);
        let stretch = (0..self.rng.random_range(1..=4)).map(|steps| from.moved(way, steps));
        for at in stretch.take_while(|at| walls.contains(at)) {
            self.level.set(at, empty);
        }
    }

    fn any_line(&mut self, tiles: &[Tile]) -> Vec<(Pos, Tile)> {
        let from = self.any_cell();
        let way = [Action::Down, Action::Right][usize::from(self.rng.random_bool(0.6))];
        tiles
            .iter()
            .zip(0..)
            .map(|(&tile, steps)| (from.moved(way, steps), tile))
            .collect()
    }
}
