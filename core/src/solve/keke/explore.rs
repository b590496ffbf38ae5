//! The search for any win: several queues over one tree, taken in turn, as each gets past what
//! stalls the others.
//!
//! Most positions are never expanded, so one is stored only as the stride that leads to it, and
//! gets a key when its turn comes.
//!
//! A stride that finds something new repeats its action for as long as that does too. A long push,
//! or a march of many players, would otherwise have to win a turn in the queues for each step.

use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

use super::novelty::{QUEUES, Sightings};
use crate::solve::budget::{Budget, Spent, claim, claim_table};
use crate::solve::problem::Problem;
use crate::solve::queue::Queue;
use crate::solve::stride::{Plan, Stride, Survey};
use crate::solve::tree::{Edge, NodeId, ROOT, Reached, Tree};
use crate::solve::{Facts, Footing, Puzzle};
use crate::{Action, Outcome};

/// Things that move by themselves could keep a repeated action going for long.
const MAX_REPEATS: u8 = 32;

struct Explorer<'a, P: Puzzle> {
    problem: &'a Problem<'a, P>,
    max_moves: u32,
    max_repeats: u8,
    rng: SmallRng,
    /// The positions that have been expanded.
    tree: Tree,
    /// How to reach each position that was queued, until it is taken.
    waiting: Vec<Option<Edge>>,
    queues: [Queue<u32>; QUEUES],
    /// The likeness of each position queued, and of each walker's surroundings expanded.
    seen: FxHashSet<u64>,
    sightings: Sightings,
    // Reused by every expansion.
    survey: Survey,
    parent: P::State,
    child: P::State,
    key: Vec<u32>,
    child_key: Vec<u32>,
    facts: Facts,
}

/// Looks for a plan of at most `max_moves`. Nothing if it runs out of positions.
///
/// Each run takes other paths than those before it.
pub fn search<P: Puzzle>(
    problem: &Problem<P>,
    run: u64,
    max_moves: Option<u32>,
    budget: &mut Budget,
) -> Result<Option<Plan>, Spent> {
    let mut key = Vec::new();
    problem.puzzle.pack(&problem.start, &mut key);
    let mut explorer = Explorer {
        problem,
        max_moves: max_moves.unwrap_or(u32::MAX),
        // Repeating finds a win sooner, but a longer one.
        max_repeats: if max_moves.is_some() { 0 } else { MAX_REPEATS },
        rng: SmallRng::seed_from_u64(problem.seed.wrapping_add(run << 32)),
        tree: Tree::new(&key),
        waiting: Vec::new(),
        queues: std::array::from_fn(|_| Queue::new()),
        seen: FxHashSet::from_iter([problem.puzzle.likeness(&key)]),
        sightings: Sightings::new(run, budget.memory()),
        survey: Survey::new(problem.puzzle),
        parent: problem.start.clone(),
        child: problem.start.clone(),
        key,
        child_key: Vec::new(),
        facts: Facts::default(),
    };
    explorer.survey.of(problem.puzzle, &explorer.parent);
    let mut next = Some(ROOT);
    let mut turn = 0;
    while let Some(id) = next {
        budget.spend(explorer.bytes())?;
        if let Some(plan) = explorer.expand(id, budget)? {
            return Ok(Some(plan));
        }
        turn += 1;
        next = explorer.take(turn, budget)?;
    }
    Ok(None)
}

impl<P: Puzzle> Explorer<'_, P> {
    fn bytes(&self) -> usize {
        self.tree.bytes()
            + claim(&self.waiting)
            + self.queues.iter().map(Queue::bytes).sum::<usize>()
            + claim_table::<u64>(self.seen.len(), self.seen.capacity())
            + self.sightings.bytes()
    }

    /// Makes the next position to expand the parent, and surveys it.
    fn take(&mut self, turn: usize, budget: &mut Budget) -> Result<Option<NodeId>, Spent> {
        let puzzle = self.problem.puzzle;
        loop {
            let mut in_turn = (turn..turn + QUEUES).map(|queue| queue % QUEUES);
            let Some((_, ticket)) = in_turn.find_map(|queue| self.queues[queue].pop()) else {
                return Ok(None);
            };
            let Some(edge) = self.waiting[ticket as usize].take() else {
                continue;
            };
            budget.glance(|| self.bytes())?;
            puzzle.unpack(self.tree.key(edge.parent), &mut self.parent);
            edge.stride.take(self.problem, &mut self.parent);
            self.key.clear();
            puzzle.pack(&self.parent, &mut self.key);
            // Unpacked, it has done the checks that each of its children would otherwise repeat.
            puzzle.unpack(&self.key, &mut self.parent);
            self.survey.of(puzzle, &self.parent);
            if self.is_new_ground()
                && let Reached::First(id) = self.tree.reach(&self.key, edge)
            {
                return Ok(Some(id));
            }
        }
    }

    /// Where a walker stands makes no difference to what it can do.
    fn is_new_ground(&mut self) -> bool {
        let Some(landmark) = self.survey.landmark() else {
            return true;
        };
        let puzzle = self.problem.puzzle;
        self.child.clone_from(&self.parent);
        puzzle.place(&mut self.child, landmark);
        self.child_key.clear();
        puzzle.pack(&self.child, &mut self.child_key);
        self.seen.insert(!puzzle.likeness(&self.child_key))
    }

    fn expand(&mut self, parent: NodeId, budget: &mut Budget) -> Result<Option<Plan>, Spent> {
        let problem = self.problem;
        self.survey.strides.shuffle(&mut self.rng);
        for index in 0..self.survey.strides.len() {
            let (stride, length) = self.survey.strides[index];
            let moves = self.tree.moves(parent) + length;
            if moves > self.max_moves {
                continue;
            }
            let mut edge = Edge {
                parent,
                stride,
                moves,
            };
            self.child.clone_from(&self.parent);
            let mut outcome = stride.take(problem, &mut self.child);
            loop {
                budget.glance(|| self.bytes())?;
                match outcome {
                    Outcome::Won => {
                        return Ok(Some(Plan::of(problem, self.tree.path(parent, edge.stride))));
                    }
                    Outcome::Playing if self.offer(edge) && self.can_repeat(edge.stride) => {}
                    Outcome::Playing | Outcome::Lost => break,
                }
                edge.stride.repeats += 1;
                edge.moves += 1;
                outcome = problem.step(&mut self.child, stride.action);
            }
        }
        Ok(None)
    }

    /// Queues the child unless it has been seen. True if it has a new fact or pair.
    fn offer(&mut self, edge: Edge) -> bool {
        let puzzle = self.problem.puzzle;
        self.child_key.clear();
        puzzle.pack(&self.child, &mut self.child_key);
        if !self.seen.insert(puzzle.likeness(&self.child_key)) {
            return false;
        }
        puzzle.facts(&self.child, &self.child_key, &mut self.facts);
        let (ranks, is_novel) = self.sightings.rank(&self.facts, edge.moves);
        for (queue, rank) in self.queues.iter_mut().zip(ranks) {
            if let Some(rank) = rank {
                queue.push(rank, self.waiting.len() as NodeId);
            }
        }
        self.waiting.push(Some(edge));
        is_novel
    }

    /// Whether the child can take its last action again, and that is more than walking.
    fn can_repeat(&self, stride: Stride) -> bool {
        let puzzle = self.problem.puzzle;
        let is_eventful = |walker| {
            let ahead = stride.action.beside(walker, puzzle.sides().0);
            stride.action != Action::Wait
                && puzzle.footing(&self.child, ahead, stride.action) == Footing::Eventful
        };
        stride.repeats < self.max_repeats && puzzle.walker(&self.child).is_none_or(is_eventful)
    }
}
