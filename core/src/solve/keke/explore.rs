//! Best-first search for any win. It alternates between several open lists, each ordered by another
//! measure of novelty, since each gets past plateaus that stall the others.
//!
//! Most positions are never expanded, so a queued one is stored only as the macro move that leads
//! to it. It enters the transposition table when it is expanded.
//!
//! If a push reaches a novel position, the same push is tried again at once. Otherwise a long push
//! would have to wait in the open lists at every step.

use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

use super::guide::Guide;
use super::novelty::{NoveltyTable, QUEUES};
use crate::solve::budget::{Budget, OutOf, table_bytes, vec_bytes};
use crate::solve::macro_move::{MacroMove, MoveGenerator, Plan};
use crate::solve::problem::Problem;
use crate::solve::queue::Queue;
use crate::solve::table::{Edge, NodeId, ROOT, TranspositionTable};
use crate::solve::{Facts, Puzzle, StepEffect};
use crate::{Action, Outcome};

/// Caps repeats, as pieces that move by themselves could keep yielding novel positions.
const MAX_REPEATS: u8 = 32;

struct Explorer<'a, P: Puzzle> {
    problem: &'a Problem<'a, P>,
    max_moves: u32,
    max_repeats: u8,
    rng: SmallRng,
    /// The positions that have been expanded.
    table: TranspositionTable,
    /// How to reach each position that was queued, until it is taken.
    waiting: Vec<Option<Edge>>,
    queues: [Queue<u32>; QUEUES],
    guide: Option<Guide>,
    /// The positions that match a step of the guide. They get every other turn.
    guided: Queue<u32>,
    /// The loose hash of each position queued, and of each normalised position expanded.
    seen: FxHashSet<u64>,
    novelty: NoveltyTable,
    // Reused by every expansion.
    movegen: MoveGenerator,
    parent: P::State,
    child: P::State,
    key: Vec<u32>,
    child_key: Vec<u32>,
    facts: Facts,
}

/// Looks for a plan of at most `max_moves`, along any `guide`. `None` if it runs out of positions.
///
/// `run` seeds the random choices, so that each restart takes other paths.
pub fn search<P: Puzzle>(
    problem: &Problem<P>,
    run: u64,
    guide: &[Action],
    max_moves: Option<u32>,
    budget: &mut Budget,
) -> Result<Option<Plan>, OutOf> {
    let mut key = Vec::new();
    problem.puzzle.pack(&problem.start, &mut key);
    let seed = problem.search.seed;
    let guide = (!guide.is_empty()).then(|| Guide::new(problem, guide));
    // The critic's searches are too short to restart, so it is their seeds that vary the settings.
    let settings = run.wrapping_add(if problem.search.guide.is_empty() {
        0
    } else {
        seed
    });
    let mut explorer = Explorer {
        problem,
        max_moves: max_moves.unwrap_or(u32::MAX),
        // Repeating finds a win sooner, but a longer one.
        max_repeats: if max_moves.is_some() { 0 } else { MAX_REPEATS },
        rng: SmallRng::seed_from_u64(seed.wrapping_add(run << 32)),
        table: TranspositionTable::new(problem),
        waiting: Vec::new(),
        queues: std::array::from_fn(|_| Queue::new()),
        guide,
        guided: Queue::new(),
        seen: FxHashSet::from_iter([problem.puzzle.loose_hash(&key)]),
        novelty: NoveltyTable::new(settings, budget.memory()),
        movegen: MoveGenerator::new(problem.puzzle),
        parent: problem.start.clone(),
        child: problem.start.clone(),
        key,
        child_key: Vec::new(),
        facts: Facts::default(),
    };
    explorer.movegen.generate(problem.puzzle, &explorer.parent);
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
        self.table.bytes()
            + vec_bytes(&self.waiting)
            + self.queues.iter().map(Queue::bytes).sum::<usize>()
            + self.guided.bytes()
            + table_bytes::<u64>(self.seen.len(), self.seen.capacity())
            + self.novelty.bytes()
    }

    /// Pops the next position to expand into `self.parent`, and generates its moves.
    fn take(&mut self, turn: usize, budget: &mut Budget) -> Result<Option<NodeId>, OutOf> {
        let puzzle = self.problem.puzzle;
        loop {
            let mut in_turn = (turn..turn + QUEUES).map(|queue| queue % QUEUES);
            let guided = turn.is_multiple_of(2).then(|| self.guided.pop()).flatten();
            let novel = || in_turn.find_map(|queue| self.queues[queue].pop());
            let Some((_, ticket)) = guided.or_else(novel) else {
                return Ok(None);
            };
            let Some(edge) = self.waiting[ticket as usize].take() else {
                continue;
            };
            budget.check(|| self.bytes())?;
            puzzle.unpack(self.table.key(edge.parent), &mut self.parent);
            edge.mv.take(self.problem, &mut self.parent);
            puzzle.pack(&self.parent, &mut self.key);
            // Unpacking does checks that each of its children would otherwise repeat.
            puzzle.unpack(&self.key, &mut self.parent);
            self.movegen.generate(puzzle, &self.parent);
            if self.is_new_region()
                && let Ok(id) = self.table.reach(&self.key, edge)
            {
                return Ok(Some(id));
            }
        }
    }

    /// Whether the position is new, ignoring where in its reachable region the player stands.
    fn is_new_region(&mut self) -> bool {
        let Some(normal_cell) = self.movegen.normal_cell() else {
            return true;
        };
        let puzzle = self.problem.puzzle;
        self.child.clone_from(&self.parent);
        puzzle.place(&mut self.child, normal_cell);
        puzzle.pack(&self.child, &mut self.child_key);
        self.seen.insert(!puzzle.loose_hash(&self.child_key))
    }

    fn expand(&mut self, parent: NodeId, budget: &mut Budget) -> Result<Option<Plan>, OutOf> {
        let problem = self.problem;
        self.movegen.macros.shuffle(&mut self.rng);
        for index in 0..self.movegen.macros.len() {
            let (mv, length) = self.movegen.macros[index];
            let moves = self.table.moves(parent) + problem.cost(length);
            if moves > self.max_moves {
                continue;
            }
            let mut edge = Edge::new(parent, mv, moves);
            self.child.clone_from(&self.parent);
            let mut outcome = mv.take(problem, &mut self.child);
            loop {
                budget.check(|| self.bytes())?;
                match outcome {
                    Outcome::Won => {
                        return Ok(Some(Plan::of(problem, self.table.path(parent, edge.mv))));
                    }
                    Outcome::Playing if self.offer(edge) && self.can_repeat(edge.mv) => {}
                    Outcome::Playing | Outcome::Lost => break,
                }
                edge.mv.repeats += 1;
                edge.moves += 1;
                outcome = problem.step(&mut self.child, mv.action);
            }
        }
        Ok(None)
    }

    /// Queues the child unless it has been seen. Returns whether it is novel.
    fn offer(&mut self, edge: Edge) -> bool {
        let puzzle = self.problem.puzzle;
        puzzle.pack(&self.child, &mut self.child_key);
        if !self.seen.insert(puzzle.loose_hash(&self.child_key)) {
            return false;
        }
        puzzle.facts(&self.child, &self.child_key, &mut self.facts);
        let (ranks, is_novel) = self.novelty.rank(&self.facts, edge.moves);
        for (queue, rank) in self.queues.iter_mut().zip(ranks) {
            if let Some(rank) = rank {
                queue.push(rank, self.waiting.len() as NodeId);
            }
        }
        if let Some(rank) = self.rank_by_guide(edge.moves) {
            self.guided.push(rank, self.waiting.len() as NodeId);
        }
        self.waiting.push(Some(edge));
        is_novel
    }

    /// With a plan to beat, the child matches a step only if it has not fallen behind.
    fn rank_by_guide(&mut self, moves: u32) -> Option<u32> {
        let steps = self.guide.as_ref()?.matches(&self.facts);
        let ranks = steps.filter_map(|(step, is_close)| {
            let gain = match self.max_moves {
                u32::MAX => 0,
                _ => step.length.checked_sub(moves)?,
            };
            Some(
                self.novelty
                    .rank_step(self.facts.group, step.left, (gain, is_close)),
            )
        });
        ranks.min()
    }

    /// Whether the child can take its last action again, and that is more than walking.
    fn can_repeat(&self, mv: MacroMove) -> bool {
        let puzzle = self.problem.puzzle;
        let is_eventful = |walker| {
            let ahead = mv.action.beside(walker, puzzle.sides().0);
            mv.action != Action::Wait
                && puzzle.step_effect(&self.child, ahead, mv.action) == StepEffect::Eventful
        };
        mv.repeats < self.max_repeats && puzzle.walker(&self.child).is_none_or(is_eventful)
    }
}
