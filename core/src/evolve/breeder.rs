//! Chooses the changes that make a child of a level.

use std::sync::Arc;

use rand::rngs::SmallRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};

use super::brief::{Brief, Request};
use super::harder::has_words;
use super::mutant::Mutant;
use super::pattern::window;
use super::references::References;
use super::twist::twist;
use crate::archive::Objectives;
use crate::{Action, Change, Level, Pos};

#[derive(Clone, Debug)]
pub(super) struct Breeder {
    pub references: Arc<References>,
    /// The cells that may change: on the grid, and sorted.
    pub open: Vec<Pos>,
    pub rng: SmallRng,
    /// Whether to make more mutations at once, and more of any sort.
    pub is_bold: bool,
    request: Request,
    aim: Objectives,
}

impl Breeder {
    pub fn new(start: &Level, references: Arc<References>, brief: &Brief, seed: u64) -> Self {
        let mut open = (brief.cells.clone()).unwrap_or_else(|| start.positions().collect());
        open.retain(|&at| start.get(at).is_some());
        open.sort_unstable();
        open.dedup();
        Self {
            references,
            open,
            rng: SmallRng::seed_from_u64(seed),
            is_bold: false,
            request: brief.request,
            aim: brief.objectives,
        }
    }

    /// Changes to a descendant of `start`, whose solution is empty if none is known.
    pub fn changes(
        &mut self,
        start: &Level,
        parent: &Level,
        solution: &[Action],
    ) -> Option<Vec<Change>> {
        // Another level's stacks would bring pieces that have nothing to do with this one.
        let may_paste = start.game().info().stack_limit == 1;
        match self.request {
            Request::RandomMutation => self.random_change(parent),
            Request::Imitate | Request::PatternMutation => self.pasted_pattern(parent),
            Request::Harder => self.game_mutation(start, parent, solution),
            _ if may_paste && self.rng.random_bool(0.1) => self.pasted_pattern(parent),
            _ => self.game_mutation(start, parent, solution),
        }
    }

    fn random_change(&mut self, level: &Level) -> Option<Vec<Change>> {
        let at = *self.open.choose(&mut self.rng)?;
        let after = level.game().info().tiles.choose(&mut self.rng)?.tile;
        let before = level[at];
        (before != after).then(|| vec![Change { at, before, after }])
    }

    fn pasted_pattern(&mut self, level: &Level) -> Option<Vec<Change>> {
        let pattern = self.references.random_pattern(&mut self.rng);
        let centre = pattern.align(*self.open.choose(&mut self.rng)?, level);
        let change = |(at, after): (Pos, Option<_>)| {
            let (before, after) = (level.get(at)?, after?);
            (before != after && self.is_open(at)).then_some(Change { at, before, after })
        };
        let pasted = window(centre)
            .into_iter()
            .zip(self.references.tiles(pattern));
        Some(pasted.filter_map(change).collect())
    }

    fn game_mutation(
        &mut self,
        start: &Level,
        parent: &Level,
        solution: &[Action],
    ) -> Option<Vec<Change>> {
        let (game, mut level) = (start.game(), parent.clone());
        let twist_share = match self.request {
            _ if solution.is_empty() || !has_words(game) => 0.0,
            Request::Harder if !self.is_bold => 0.9,
            Request::Harder | Request::Surprise => 0.4,
            Request::Objectives => 0.15,
            _ => 0.0,
        };
        let mutant = &mut Mutant {
            level: &mut level,
            open: &self.open,
            solution,
            aim: self.aim,
            rng: &mut self.rng,
        };
        let undoable = start.diff(parent);
        if let Some(undone) = undoable.choose(mutant.rng)
            && mutant.rng.random_bool(0.15)
        {
            mutant.level.set(undone.at, undone.before);
        } else if mutant.rng.random_bool(twist_share) {
            twist(mutant)?;
        } else {
            // Few warehouses can still be won after several changes.
            let count = match self.is_bold && has_words(game) {
                true => mutant.rng.random_range(1..=4),
                false => 1 + usize::from(mutant.rng.random_bool(0.3)),
            };
            for _ in 0..count {
                game.mutate(mutant);
            }
        }
        let changes = parent.diff(&level);
        changes
            .iter()
            .all(|it| self.is_open(it.at))
            .then_some(changes)
    }

    fn is_open(&self, at: Pos) -> bool {
        self.open.binary_search(&at).is_ok()
    }
}
