//! Ranking the population: by what Keke makes of a level, and then by fitness.

use std::cmp::{Ordering, Reverse};

use super::{Brief, Candidate, Evolver, Member, Request};
use crate::solve::{Search, solve};
use crate::{Action, Level, Moves, Verdict, replay};

const QUICK_ITERATIONS: u64 = 400;
const THOROUGH_ITERATIONS: u64 = 10_000;
/// A level of this many moves is no stroll.
const FAIR_MOVES: usize = 12;
/// With no limit on changes, a surprise is at least this many.
const SURPRISING_CHANGES: usize = 16;
/// What each changed cell adds to the fitness, so that people's work is not changed for nothing.
const CHANGE_COST: f64 = 0.03;

/// Most children are dropped on what this finds, at a fraction of the cost of a verdict.
pub(crate) fn quick_solution(level: &Level) -> Option<Moves> {
    let search = Search::brief(QUICK_ITERATIONS);
    match solve(level, &search).verdict {
        Verdict::Solved { solution, .. } => Some(solution),
        _ => None,
    }
}

/// It is Keke's default search but for its limit, so what ends sooner ends just as that would.
pub(crate) fn thorough_verdict(level: &Level) -> Verdict {
    // A position takes time and memory by its pieces.
    let empty = level.game().info().empty;
    let crowding = 1 + level.cells().filter(|&(_, tile)| tile != empty).count() as u64 / 100;
    solve(
        level,
        &Search::counted(THOROUGH_ITERATIONS / crowding.pow(2)),
    )
    .verdict
}

#[derive(Clone, Debug)]
pub(super) struct Judgement {
    /// Nothing for a request that does without Keke.
    pub verdict: Option<Verdict>,
    /// The objectives that the solution misses or, with none, that the level rules out.
    missed: usize,
}

impl Judgement {
    pub fn thorough(level: &Level, brief: &Brief) -> Self {
        let is_guided = matches!(
            brief.request,
            Request::Surprise | Request::Solvable | Request::Harder | Request::Objectives
        );
        Self::of(level, brief, is_guided.then(|| thorough_verdict(level)))
    }

    fn of(level: &Level, brief: &Brief, verdict: Option<Verdict>) -> Self {
        let mut judgement = Self { verdict, missed: 0 };
        if brief.objectives.axes().next().is_some() {
            let win = Some(judgement.solution())
                .filter(|moves| !moves.is_empty())
                .and_then(|moves| replay(level, moves).ok());
            judgement.missed = match win {
                Some(win) => brief.objectives.missed_by(win.place),
                None => brief
                    .objectives
                    .ruled_out_by(&level.game().prospects(level)),
            };
        }
        judgement
    }

    /// Empty if there is none.
    pub fn solution(&self) -> &[Action] {
        match &self.verdict {
            Some(Verdict::Solved { solution, .. }) => solution,
            _ => &[],
        }
    }
}

impl Evolver {
    /// Whether the best level is what was asked for. Going on may still improve it.
    pub fn is_content(&self) -> bool {
        let Member {
            candidate,
            judgement,
        } = &self.population[0];
        let (moves, before) = (judgement.solution().len(), self.first.solution().len());
        let is_sound = judgement.missed == 0 && moves >= self.enough_moves();
        candidate.changed > 0
            && match self.brief.request {
                Request::Solvable => moves > 0,
                Request::Objectives => is_sound,
                Request::Surprise => is_sound && candidate.changed >= self.enough_changes(),
                Request::Harder => {
                    judgement.missed <= self.first.missed
                        && moves >= FAIR_MOVES.max(before + before / 2)
                }
                Request::Imitate => false,
                Request::RandomMutation | Request::PatternMutation => true,
            }
    }

    /// Whether the best level does more of what was asked than the starting level.
    pub fn has_gained(&self) -> bool {
        let best = &self.population[0];
        let is_guided = best.judgement.verdict.is_some();
        best.candidate.changed > 0
            && (!is_guided
                || self.merit(&best.judgement, best.candidate.changed) > self.merit(&self.first, 0)
                    && !best.judgement.solution().is_empty())
    }

    pub(super) fn judge(&self, candidate: Candidate, parent: &Member) -> Option<Member> {
        let level = &candidate.level;
        if parent.judgement.verdict.is_none() {
            let judgement = Judgement::of(level, &self.brief, None);
            return Some(Member {
                candidate,
                judgement,
            });
        }
        // A hard level is beyond the quick search, but may well keep its parent's solution.
        let inherited = || Some(replay(level, parent.judgement.solution()).ok()?.solution);
        let solved = |solution| Verdict::Solved {
            solution,
            shortest: false,
        };
        let verdict = quick_solution(level)
            .or_else(inherited)
            .map_or(Verdict::GaveUp, solved);
        let judgement = Judgement::of(level, &self.brief, Some(verdict));
        let mut child = Member {
            candidate,
            judgement,
        };
        if self.compare(&child, self.population.last()?).is_gt() {
            return None;
        }
        if !child.judgement.solution().is_empty() {
            child.judgement = Judgement::thorough(&child.candidate.level, &self.brief);
        }
        Some(child)
    }

    /// The better is the less.
    pub(super) fn compare(&self, a: &Member, b: &Member) -> Ordering {
        let merit = |member: &Member| self.merit(&member.judgement, member.candidate.changed);
        let cost = |Member {
                        candidate,
                        judgement,
                    }: &Member| {
            let per_change = if judgement.verdict.is_some() {
                CHANGE_COST
            } else {
                0.0
            };
            candidate.fitness + per_change * candidate.changed as f64
        };
        merit(b).cmp(&merit(a)).then(cost(a).total_cmp(&cost(b)))
    }

    /// What ranks before fitness. More is better.
    fn merit(&self, judgement: &Judgement, changed: usize) -> impl Ord + use<> {
        let moves = judgement.solution().len();
        let changes = match self.brief.request {
            Request::Solvable if moves > 0 => usize::MAX - changed,
            Request::Surprise => changed.min(self.enough_changes()),
            _ => 0,
        };
        (
            moves > 0,
            Reverse(judgement.missed),
            moves.min(self.enough_moves()),
            changes,
        )
    }

    /// More moves than this are no better.
    fn enough_moves(&self) -> usize {
        match self.brief.request {
            Request::Harder => usize::MAX,
            // Making the player its own goal wins in one move, and mends nothing.
            Request::Solvable => 4,
            _ => FAIR_MOVES,
        }
    }

    fn enough_changes(&self) -> usize {
        let most = self.brief.most.unwrap_or(usize::MAX).min(self.open.len());
        most.div_ceil(2).min(SURPRISING_CHANGES)
    }
}
