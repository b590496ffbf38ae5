//! Proving that a position is lost: by frozen boxes, by a matching of boxes with targets, and by
//! patterns that are learnt from small searches of corrals.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::cells::{Cells, beside};
use super::matching::has_matching;
use super::maze::{Maze, Position};
use super::moves::Mover;
use crate::solve::{Budget, Cell, OutOf, table_bytes};

/// The positions that are expanded to open a corral that is met for the first time.
const FIRST_EFFORT: usize = 20;

/// Boxes that lose, wherever the others are, if the player is in `reach`.
#[derive(Clone, Copy)]
struct Pattern<const N: usize> {
    boxes: Cells<N>,
    reach: Cells<N>,
}

pub struct Deadlocks<const N: usize> {
    maze: Maze<N>,
    /// The cells from which a lone box can reach a target.
    pub live: Cells<N>,
    /// For each set of frozen boxes, the cells from which a box can reach each target that is left.
    sources: FxHashMap<Cells<N>, Vec<Cells<N>>>,
    /// For each cell, the patterns with a box on it.
    patterns: Vec<Vec<Pattern<N>>>,
    /// How often each corral has been met, by its hash. A collision only misses a deadlock.
    meetings: FxHashMap<u64, u16>,
    /// The memory that `sources` and `patterns` point to.
    learnt_bytes: usize,
    mover: Mover<N>,
}

impl<const N: usize> Deadlocks<N> {
    pub fn new(maze: &Maze<N>, budget: &mut Budget) -> Result<Self, OutOf> {
        let mut deadlocks = Self {
            maze: *maze,
            live: Cells::NONE,
            sources: FxHashMap::default(),
            patterns: vec![Vec::new(); 64 * N],
            meetings: FxHashMap::default(),
            learnt_bytes: 0,
            mover: Mover::new(),
        };
        let sources = deadlocks.sources(Cells::NONE, budget)?;
        deadlocks.live = sources.iter().fold(Cells::NONE, |all, &more| all | more);
        Ok(deadlocks)
    }

    pub fn bytes(&self) -> usize {
        self.learnt_bytes
            + table_bytes::<(u64, u16)>(self.meetings.len(), self.meetings.capacity())
            + table_bytes::<(Cells<N>, Vec<()>)>(self.sources.len(), self.sources.capacity())
    }

    /// Frees the memory of what was learnt.
    pub fn forget(&mut self) {
        self.patterns.fill_with(Vec::new);
        (self.sources, self.meetings, self.learnt_bytes) = Default::default();
    }

    /// The quick tests, for a box that has just come to a cell.
    pub fn is_plainly_lost(&self, position: &Position<N>, moved: Cell) -> bool {
        self.fits_pattern(position, moved) || self.freezes(position.boxes, moved)
    }

    /// The thorough tests.
    pub fn is_lost(&mut self, position: &Position<N>, budget: &mut Budget) -> Result<bool, OutOf> {
        let (maze, boxes) = (self.maze, position.boxes);
        if boxes.iter().any(|cell| self.fits_pattern(position, cell)) {
            return Ok(true);
        }
        let frozen = self.frozen(boxes);
        if !frozen.is_within(maze.targets)
            || !has_matching(self.sources(frozen, budget)?, boxes - frozen)
        {
            return Ok(true);
        }
        for corral in maze.regions(maze.floor - boxes - maze.reach(position)) {
            budget.check(|| 0)?;
            // The boxes round it, and those near enough to be in their way.
            let fence = maze.around(corral) & boxes;
            let nearby = maze.around(maze.around(fence)) & boxes;
            if self.learns(nearby, position.player, budget)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn fits_pattern(&self, position: &Position<N>, cell: Cell) -> bool {
        self.patterns[usize::from(cell)].iter().any(|pattern| {
            pattern.boxes.is_within(position.boxes) && pattern.reach.has(position.player)
        })
    }

    /// Whether a box that has just moved leaves one frozen off its target.
    pub fn freezes(&self, boxes: Cells<N>, moved: Cell) -> bool {
        let is_free = |cell| self.maze.floor.has(cell) && !boxes.has(cell);
        let can_move = self.maze.steps().into_iter().any(|step| {
            let (to, (before, after)) = (beside(moved, step), self.maze.player_cells(moved, step));
            self.live.has(to)
                && is_free(to)
                && is_free(before)
                && (after == moved || is_free(after))
        });
        !can_move && !self.frozen(boxes).is_within(self.maze.targets)
    }

    /// The boxes that can never move, even once all those that can are gone.
    fn frozen(&self, mut boxes: Cells<N>) -> Cells<N> {
        loop {
            let (before, free) = (boxes, self.maze.floor - boxes);
            boxes -= self.maze.movable_any_way(free & self.live, free);
            if boxes == before || boxes.is_empty() {
                return boxes;
            }
        }
    }

    fn sources(&mut self, frozen: Cells<N>, budget: &mut Budget) -> Result<&[Cells<N>], OutOf> {
        if !self.sources.contains_key(&frozen) {
            let (back, free) = (self.maze.reversed(), self.maze.floor - frozen);
            let mut sources = Vec::new();
            for target in (self.maze.targets - frozen).iter() {
                sources.push(self.mover.range(&back, free, target, budget)?);
            }
            self.learnt_bytes += sources.capacity() * size_of::<Cells<N>>();
            self.sources.insert(frozen, sources);
        }
        Ok(&self.sources[&frozen])
    }

    /// Whether these boxes alone lose. If so, the fewest of them that do become a pattern.
    fn learns(
        &mut self,
        mut boxes: Cells<N>,
        player: Cell,
        budget: &mut Budget,
    ) -> Result<bool, OutOf> {
        let mut reach = self.maze.reach(&Position { boxes, player });
        let hash = FxBuildHasher.hash_one(Position::new(boxes, reach));
        let meetings = self
            .meetings
            .get(&hash)
            .map_or(1, |met| met.saturating_add(1));
        self.meetings.insert(hash, meetings);
        // A corral that the search keeps meeting is worth a longer look.
        let effort = match meetings {
            1 => FIRST_EFFORT,
            16 | 64 | 256 | 1024 => 4 * usize::from(meetings),
            _ => return Ok(false),
        };
        match self.opens(boxes, reach, effort, budget)? {
            Some(false) => {}
            Some(true) => {
                // No longer look could tell more.
                self.meetings.insert(hash, u16::MAX);
                return Ok(false);
            }
            None => return Ok(false),
        }
        for cell in boxes.iter() {
            let fewer = boxes.without(cell);
            let wider = self.maze.region(self.maze.floor - fewer, player);
            if self.opens(fewer, wider, effort, budget)? == Some(false) {
                (boxes, reach) = (fewer, wider);
            }
        }
        for cell in boxes.iter() {
            self.patterns[usize::from(cell)].push(Pattern { boxes, reach });
            self.learnt_bytes += 2 * size_of::<Pattern<N>>();
        }
        Ok(true)
    }

    /// Whether these boxes alone can let the player into every corral, or all reach targets. A box
    /// that gets clear of the corrals is taken off the board. `None` if `effort` positions do not tell.
    fn opens(
        &self,
        boxes: Cells<N>,
        reach: Cells<N>,
        effort: usize,
        budget: &mut Budget,
    ) -> Result<Option<bool>, OutOf> {
        let maze = &self.maze;
        let corrals = |boxes, reach| maze.floor - boxes - reach;
        let is_open = |boxes: Cells<N>, reach| {
            corrals(boxes, reach).is_empty() || boxes.is_within(maze.targets)
        };
        if is_open(boxes, reach) {
            return Ok(Some(true));
        }
        let near = maze.around(maze.floor - reach);
        let mut found = vec![(boxes, reach)];
        let mut seen = FxHashSet::default();
        let mut queue = BinaryHeap::from([(Reverse(0), 0)]);
        for _ in 0..effort {
            let Some((_, index)) = queue.pop() else {
                return Ok(Some(false));
            };
            // Nothing else counts this memory, so it is kept to a small part of the budget.
            if found.len() * size_of::<Cells<N>>() > budget.memory() / 64 {
                break;
            }
            budget.spend(0)?;
            let (boxes, reach) = found[index];
            for step in maze.steps() {
                for from in (boxes & maze.movable(step, self.live - boxes, reach)).iter() {
                    budget.check(|| 0)?;
                    let (to, (_, player)) = (beside(from, step), maze.player_cells(from, step));
                    let mut boxes = boxes.without(from).with(to);
                    if self.is_plainly_lost(&Position { boxes, player }, to) {
                        continue;
                    }
                    boxes = boxes & near;
                    let reach = maze.region(maze.floor - boxes, player);
                    if is_open(boxes, reach) {
                        return Ok(Some(true));
                    }
                    if seen.insert(Position::new(boxes, reach)) {
                        let rank = corrals(boxes, reach).len() + 2 * boxes.len();
                        queue.push((Reverse(rank), found.len()));
                        found.push((boxes, reach));
                    }
                }
            }
        }
        Ok(None)
    }
}
