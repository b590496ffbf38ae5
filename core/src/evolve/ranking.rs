//! Which of two levels does more of what was asked, and whether one does enough.

use std::cmp::{Ordering, Reverse};

use super::brief::Request;
use super::candidate::Candidate;
use super::judge::Judge;
use super::judgement::Judgement;

/// A level this difficult is a puzzle: it takes an idea, or some care.
const FAIR_DIFFICULTY: f32 = 3.0;
/// The moves that [`Request::Objectives`] promises.
const FAIR_MOVES: usize = 12;
/// Making the player its own goal wins in fewer moves than this, which is no useful repair.
const MIN_REPAIRED_MOVES: usize = 4;
/// With no limit on changes, [`Request::Surprise`] aims to change this many cells.
const SURPRISING_CHANGES: usize = 16;
/// What each changed cell adds to the fitness, so that people's work is not changed for nothing.
const CHANGE_COST: f64 = 0.03;
/// The difficulty that each changed cell must bring to a harder level, and to a repair.
const HARDER_CHANGE_COST: f32 = 0.02;
const REPAIR_CHANGE_COST: f32 = 1.5;

#[derive(Clone, Debug)]
pub(super) struct Individual {
    pub candidate: Candidate,
    pub judgement: Judgement,
}

pub(super) struct Ranking<'a> {
    pub request: Request,
    pub judge: &'a Judge,
    /// The most cells that can change.
    pub most: usize,
}

impl Ranking<'_> {
    pub fn meets_request(&self, member: &Individual) -> bool {
        let (judgement, changed) = (&member.judgement, member.candidate.changed);
        let moves = judgement.solution().len();
        changed > 0
            && match self.request {
                Request::Solvable => moves > 0,
                Request::Objectives => judgement.missed == 0 && moves >= FAIR_MOVES,
                Request::Surprise => {
                    judgement.missed == 0
                        && judgement.difficulty() >= self.fair_difficulty()
                        && changed >= self.enough_changes()
                }
                Request::Harder => self.judge.is_harder(judgement),
                _ => false,
            }
    }

    /// Orders the better individual first.
    pub fn compare(&self, a: &Individual, b: &Individual) -> Ordering {
        let cost = |member: &Individual| {
            let charged = member.candidate.changed * usize::from(self.request.is_guided());
            member.candidate.fitness + CHANGE_COST * charged as f64
        };
        let merits = self.merit(b).cmp(&self.merit(a));
        merits.then(cost(a).total_cmp(&cost(b)))
    }

    /// What ranks before fitness. More is better.
    pub fn merit(&self, member: &Individual) -> impl Ord + use<> {
        let (judgement, changed) = (&member.judgement, member.candidate.changed);
        let (moves, difficulty) = (judgement.solution().len(), judgement.difficulty());
        let net = |cost: f32| difficulty - cost * changed as f32;
        let fair = difficulty.min(self.fair_difficulty());
        let (before, worth, after) = match self.request {
            _ if moves == 0 => (0, 0.0, 0),
            Request::Harder => {
                let stages = [
                    !judgement.is_bypassed,
                    self.judge.is_on_the_way(judgement),
                    self.judge.is_harder(judgement),
                ];
                (
                    stages.into_iter().map(usize::from).sum(),
                    net(HARDER_CHANGE_COST),
                    0,
                )
            }
            Request::Solvable => (moves.min(MIN_REPAIRED_MOVES), net(REPAIR_CHANGE_COST), 0),
            Request::Objectives => (0, fair, moves.min(FAIR_MOVES)),
            _ => (0, fair, changed.min(self.enough_changes())),
        };
        let thousandths = (worth * 1000.0) as i32;
        (
            moves > 0,
            Reverse(judgement.missed),
            before,
            thousandths,
            after,
        )
    }

    /// A surprise may be a little easier than the starting level, but keeps most of its puzzle.
    fn fair_difficulty(&self) -> f32 {
        match self.request {
            Request::Surprise => FAIR_DIFFICULTY.max(self.judge.first.difficulty() - 0.5),
            _ => FAIR_DIFFICULTY,
        }
    }

    fn enough_changes(&self) -> usize {
        self.most.div_ceil(2).min(SURPRISING_CHANGES)
    }
}
