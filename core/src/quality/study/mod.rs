//! Goes along a solution with a model of a player, and notes where that player would go wrong.

mod explorer;
mod homes;
mod pieces;
mod route;

use std::ops::Range;

use rustc_hash::FxHashSet;

pub(crate) use self::pieces::{Locate, Located};

use self::explorer::{Choice, End, Explorer};
use self::homes::Homes;
use self::pieces::Position;
use self::route::Route;
use crate::Action;
use crate::solve::{Budget, Cell, OutOf, Search};

/// A detour that no search gets past is taken to multiply the positions to try by two to this power.
const BITS_PER_DETOUR: f32 = 1.5;
/// More turns than this in one go at one piece show a winding way, and not a harder one.
const MAX_TURNS: usize = 2;

/// A player falls for few of the dead ends at one step, however many there are.
const MAX_DEAD_ENDS: usize = 2;
/// About how many steps must be searched before they say much of the others.
const FAIR_SAMPLE: usize = 4;

/// What a solution asks of a player, whatever its ideas.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Study {
    pub steps: usize,
    /// How many pieces it pushes.
    pub pieces: usize,
    /// How often it has to leave one for another, and come back.
    pub returns: usize,
    /// How often it pushes the same piece another way.
    pub turns: usize,
    pub detours: usize,
    pub effort: f32,
    pub dead_ends: usize,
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
    judged: FxHashSet<(Cell, Action)>,
}

impl<P: Locate> Student<'_, P> {
    fn follow(&mut self, puzzle: &P, solution: &[Action], mut position: Position<P>) -> Study {
        let steps = &self.route.steps;
        let mut study = Study::default();
        // The marks of the steps that count, and how many of those were searched for dead ends.
        let (mut counted, mut searched) = (Vec::<usize>::new(), 0);
        // Where the solution took up the piece that it is pushing, and the pieces that it had to leave.
        let (mut taken_up, mut parked) = ((position.clone(), 0), FxHashSet::default());
        let (mut mark, mut played, mut past_detours) = (0, 0, 0);
        while let Some(step) = steps.get(mark) {
            for &action in &solution[played..step.turns.start] {
                position.turn(puzzle, action);
            }
            played = step.turns.start;
            let can_walk = self.explorer.survey(&position);
            if let Some(same) = (self.explorer.mark(&position)).filter(|&it| can_walk && it > mark)
            {
                mark = same;
                continue;
            }
            if let Ok(dead_ends) = self.dead_ends(&position, mark) {
                (study.dead_ends, searched) = (study.dead_ends + dead_ends, searched + 1);
            }
            let last = counted.last().map(|&last| steps[last].piece);
            if last != Some(step.piece) {
                parked.extend(last.filter(|&it| self.must_leave(it, &taken_up, &position, mark)));
                study.returns += usize::from(parked.remove(&step.piece));
                taken_up = (position.clone(), mark);
            }
            counted.push(mark);
            let mut next = mark + 1;
            if mark >= past_detours && self.is_detour(mark) {
                let is_nearer = |&it: &usize| self.distances[it] < self.distances[mark];
                past_detours = (mark..steps.len()).find(is_nearer).unwrap_or(steps.len());
                let dawdle = self.detours(&position, mark..past_detours, &mut study);
                next = dawdle.unwrap_or(next);
            }
            mark = next;
        }
        let pushed = Vec::from_iter(counted.iter().map(|&mark| steps[mark].piece));
        let runs = pushed.chunk_by(PartialEq::eq);
        study.turns = runs.map(|run| (run.len() - 1).min(MAX_TURNS)).sum();
        study.pieces = FxHashSet::from_iter(&pushed).len();
        study.steps += pushed.len();
        // The steps that there was no time for are taken to be like the rest, if those are a fair sample.
        study.dead_ends += study.dead_ends * (pushed.len() - searched) / (searched + FAIR_SAMPLE);
        study
    }

    /// Adds the effort of finding a stretch of the route that begins with a detour. If the solution
    /// dawdles there, gives the mark that a search came to sooner.
    fn detours(
        &mut self,
        from: &Position<P>,
        stretch: Range<usize>,
        study: &mut Study,
    ) -> Option<usize> {
        let detours = stretch.clone().filter(|&it| self.is_detour(it)).count();
        let (mut effort, mut sooner) = (BITS_PER_DETOUR * detours as f32, None);
        let end = (self.explorer).search(from, stretch.end, self.patience, &mut self.budget);
        if let Ok(End::Joined {
            mark,
            pushes,
            tried,
        }) = end
        {
            effort = effort.min(((1 + tried) as f32).log2());
            if pushes < mark - stretch.start {
                (study.steps, sooner) = (study.steps + pushes.saturating_sub(1), Some(mark));
            }
        }
        study.effort += effort;
        study.detours += detours.min((effort / BITS_PER_DETOUR).ceil() as usize);
        sooner
    }

    /// Whether a piece that the solution leaves at a mark could neither have been pushed on first,
    /// nor left alone until the step there is made. Short solutions often switch only to save a walk.
    fn must_leave(
        &mut self,
        piece: usize,
        (then, taken_up): &(Position<P>, usize),
        now: &Position<P>,
        mark: usize,
    ) -> bool {
        let steps = &self.route.steps;
        let resumed = (mark..steps.len()).find(|&it| steps[it].piece == piece);
        resumed.is_some_and(|resumed| {
            !self.explorer.could_come_first(resumed, now, mark)
                && !self.explorer.could_come_first(mark, then, *taken_up)
        })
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
                || dead_ends == MAX_DEAD_ENDS
                || best.distance >= self.distances[mark]
                || best.arrangement == self.route.marks[mark + 1].arrangement
                || !self.judged.insert((best.push.from, best.push.way))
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
