//! Goes along a solution with a model of a player, and notes where that player would go wrong.

mod explorer;
mod homes;
mod pieces;
mod route;

use rustc_hash::FxHashSet;

pub(crate) use self::pieces::{Locate, Located};

use self::explorer::{Choice, End, Explorer, Push};
use self::homes::Homes;
use self::pieces::Position;
use self::route::Route;
use crate::Action;
use crate::solve::{Budget, OutOf, Search};

/// A detour that no search gets past is taken to multiply the positions to try by two to this power.
const BITS_PER_DETOUR: f32 = 1.5;
/// More turns than this in one go at one piece show a winding way, and not a harder one.
const MAX_TURNS: usize = 2;

/// What a solution asks of a player, whatever its ideas.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Study {
    pub steps: usize,
    /// How often the solution takes up another piece.
    pub switches: usize,
    /// How often it pushes the same piece another way.
    pub turns: usize,
    pub detours: usize,
    pub effort: f32,
    pub dead_ends: f32,
}

/// `patience` is that of each search. When the limits of `search` are met, the rest is estimated.
pub(crate) fn study<P: Locate>(
    puzzle: &P,
    solution: &[Action],
    patience: u32,
    search: &Search,
) -> Study {
    let route = Route::of(puzzle, solution);
    let homes = Homes::new(puzzle, &route);
    let position = Position {
        state: puzzle.start(),
        pieces: route.marks[0].pieces.clone(),
    };
    let distances = route.marks.iter().map(|mark| homes.distance(&mark.pieces));
    let mut student = Student {
        explorer: Explorer::new(puzzle, &route, &homes, &position),
        distances: distances.collect(),
        route: &route,
        homes: &homes,
        patience,
        budget: Budget::new(search),
        judged: FxHashSet::default(),
    };
    student.follow(puzzle, solution, position)
}

struct Student<'a, P: Locate> {
    route: &'a Route,
    homes: &'a Homes,
    /// From the pieces to their homes, at each mark.
    distances: Vec<u32>,
    explorer: Explorer<'a, P>,
    patience: u32,
    budget: Budget<'a>,
    /// A push that tempts for many steps counts once.
    judged: FxHashSet<Push>,
}

impl<P: Locate> Student<'_, P> {
    fn follow(&mut self, puzzle: &P, solution: &[Action], mut position: Position<P>) -> Study {
        let steps = &self.route.steps;
        let mut study = Study::default();
        // The pieces of the steps that count, and how many of those were searched for dead ends.
        let (mut pushed, mut searched) = (Vec::new(), 0);
        let (mut mark, mut played, mut past_detours) = (0, 0, 0);
        while let Some(step) = steps.get(mark) {
            for &action in &solution[played..step.turns.start] {
                position.turn(puzzle, action);
            }
            played = step.turns.start;
            let can_walk = self.explorer.survey(&position);
            if let Some(same) = self
                .explorer
                .mark(&position)
                .filter(|&it| can_walk && it > mark)
            {
                mark = same;
                continue;
            }
            let dead_ends = if can_walk {
                self.dead_ends(&position, mark)
            } else {
                Ok(0)
            };
            if let Ok(dead_ends) = dead_ends {
                (study.dead_ends, searched) = (study.dead_ends + dead_ends as f32, searched + 1);
            }
            let mut next = mark + 1;
            if mark >= past_detours && self.is_detour(mark) {
                let nearer =
                    (mark..steps.len()).find(|&it| self.distances[it] < self.distances[mark]);
                past_detours = nearer.unwrap_or(steps.len());
                let detours = (mark..past_detours)
                    .filter(|&it| self.is_detour(it))
                    .count();
                let mut effort = BITS_PER_DETOUR * detours as f32;
                let end = (self.explorer).search(
                    &position,
                    past_detours,
                    self.patience,
                    &mut self.budget,
                );
                if let Ok(End::Joined {
                    mark: joined,
                    pushes,
                    tried,
                }) = end
                {
                    effort = effort.min(((1 + tried) as f32).log2());
                    // The solution dawdles here, so only as much of it counts as the search needed.
                    if pushes < joined - mark {
                        pushed.extend(
                            steps[joined + 1 - pushes.max(1)..joined]
                                .iter()
                                .map(|it| it.piece),
                        );
                        next = joined;
                    }
                }
                study.effort += effort;
                study.detours += detours.min((effort / BITS_PER_DETOUR).ceil() as usize);
            }
            pushed.push(step.piece);
            mark = next;
        }
        study.steps = pushed.len();
        for run in pushed.chunk_by(PartialEq::eq) {
            study.switches += 1;
            study.turns += (run.len() - 1).min(MAX_TURNS);
        }
        if self.budget.spend(0).is_err() {
            study.dead_ends *= study.steps as f32 / searched.max(1) as f32;
        }
        study
    }

    /// Whether a step brings neither its own piece nearer home, nor the pieces as a whole.
    fn is_detour(&self, mark: usize) -> bool {
        let piece = self.route.steps[mark].piece;
        let own = |mark: usize| {
            self.homes
                .own_distance(&self.route.marks[mark].pieces, piece)
        };
        own(mark + 1) >= own(mark) && self.distances[mark + 1] >= self.distances[mark]
    }

    /// Counts the pushes in the surveyed position that bring the pieces nearer home, and lead nowhere.
    fn dead_ends(&mut self, position: &Position<P>, mark: usize) -> Result<usize, OutOf> {
        self.budget.spend(0)?;
        let choices = self.explorer.choices(position);
        let is_alike =
            |a: &Choice, b: &Choice| (a.push.from, a.push.way) == (b.push.from, b.push.way);
        let mut dead_ends = 0;
        for stops in choices.chunk_by(is_alike) {
            let best = stops
                .iter()
                .min_by_key(|it| it.distance)
                .expect("it has one");
            if best.wins
                || best.distance >= self.distances[mark]
                || best.arrangement == self.route.marks[mark + 1].arrangement
                || !self.judged.insert(best.push)
            {
                continue;
            }
            let mut after = position.clone();
            self.explorer.take(&mut after, best.push);
            if !self.explorer.is_ahead(after.clone(), mark) {
                let end =
                    (self.explorer).search(&after, mark + 1, self.patience, &mut self.budget)?;
                dead_ends += usize::from(matches!(end, End::Stuck));
            }
        }
        Ok(dead_ends)
    }
}
