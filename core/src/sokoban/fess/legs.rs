//! Turning the positions of a win into pushes, and shortening it leg by leg.
//!
//! FESS takes whichever move looks useful, so it moves boxes aside for nothing and walks to and
//! fro. Joining two legs saves pushes, and putting a leg elsewhere saves walking.

use super::cells::{Cells, Step, beside};
use super::maze::{Maze, Position};
use super::moves::{Mover, Stop};
use crate::solve::{Budget, Cell, OutOf};

/// A leg is tried this many places earlier and later.
const FARTHEST_SHIFT: usize = 12;

/// The cell of the box, and the step that it takes.
pub type Push = (Cell, Step);

/// The pushes of one macro move.
type Leg = Vec<Push>;

/// The positions of a win: the first, and the one after each run of pushes of one box.
pub fn path<const N: usize>(maze: &Maze<N>, pushes: &[Push]) -> Vec<Position<N>> {
    let (mut path, mut boxes) = (maze.starts(), maze.origins);
    for leg in pushes.chunk_by(|&(cell, step), &(next, _)| beside(cell, step) == next) {
        let ((from, to), (player, _)) = (ends(leg), leg[leg.len() - 1]);
        boxes = boxes.without(from).with(to);
        let position = Position::new(boxes, maze.reach(&Position { boxes, player }));
        path.extend((path.last() != Some(&position)).then_some(position));
    }
    path
}

/// The pushes that lead through some positions, or fewer that end in the same one.
pub fn pushes<const N: usize>(
    maze: &Maze<N>,
    path: &[Position<N>],
    budget: &mut Budget,
) -> Result<Vec<Push>, OutOf> {
    let mut win = Win {
        maze,
        legs: Vec::new(),
        before: Vec::new(),
        mover: Mover::new(),
    };
    for (before, after) in path.iter().zip(&path[1..]) {
        // If no box has moved, one went away and came back to let the player by.
        let moved = before.boxes - after.boxes;
        for from in if moved.is_empty() {
            before.boxes
        } else {
            moved
        }
        .iter()
        {
            let others = before.boxes.without(from);
            let arrives =
                |stop: &Stop<N>| Position::new(others.with(stop.cell), stop.reach) == *after;
            if let Some(leg) = win.leg(before, from, arrives, budget)? {
                win.legs.push(leg);
                break;
            }
        }
    }
    win.replay();
    // Whatever was gained before the budget ran out is kept.
    while win.shorten(budget) == Ok(true) {}
    Ok(win.legs.concat())
}

/// A point in a play. Its position has the player's own cell.
#[derive(Clone, Copy)]
struct Moment<const N: usize> {
    position: Position<N>,
    moves: usize,
}

struct Win<'a, const N: usize> {
    maze: &'a Maze<N>,
    legs: Vec<Leg>,
    /// Before each leg, and after the last.
    before: Vec<Moment<N>>,
    mover: Mover<N>,
}

impl<const N: usize> Win<'_, N> {
    /// One pass along the win. Returns whether it gained anything.
    fn shorten(&mut self, budget: &mut Budget) -> Result<bool, OutOf> {
        let (mut at, mut gained) = (0, false);
        while at < self.legs.len() {
            if self.joins(at, budget)? || self.shifts(at, budget)? {
                gained = true;
            } else {
                at += 1;
            }
        }
        Ok(gained)
    }

    /// Tries to do the work of a leg and a later one in a single leg, at the time of either.
    fn joins(&mut self, first: usize, budget: &mut Budget) -> Result<bool, OutOf> {
        let (left, filled) = ends(&self.legs[first]);
        for second in first + 1..self.legs.len() {
            let (from, to) = match ends(&self.legs[second]) {
                (from, to) if from == filled => (left, to),
                // Boxes are alike, so the one that takes this one's place may as well go there.
                (from, to) if to == left => (from, filled),
                _ => continue,
            };
            let between = self.legs[first + 1..second].to_vec();
            for place in [0, between.len()] {
                let Some(moment) = self.play(self.before[first], &between[..place], budget)? else {
                    continue;
                };
                let mut legs = between.clone();
                if from != to {
                    let leg = self.leg(&moment.position, from, |stop| stop.cell == to, budget)?;
                    let Some(leg) = leg else { continue };
                    legs.insert(place, leg);
                }
                if self.replaces(first, second, legs, budget)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Tries to play a leg later, or a later one before it.
    fn shifts(&mut self, first: usize, budget: &mut Budget) -> Result<bool, OutOf> {
        for last in (first + 1..self.legs.len()).take(FARTHEST_SHIFT) {
            for turn in [1, last - first] {
                let mut legs = self.legs[first..=last].to_vec();
                legs.rotate_left(turn);
                if self.replaces(first, last, legs, budget)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// Replaces a run of legs by others that move the boxes alike, if the win is then shorter.
    fn replaces(
        &mut self,
        first: usize,
        last: usize,
        legs: Vec<Leg>,
        budget: &mut Budget,
    ) -> Result<bool, OutOf> {
        // After one more leg, the player is where they were before.
        let rejoin = (last + 2).min(self.legs.len());
        let Some(moment) = self.play(self.before[first], &legs, budget)? else {
            return Ok(false);
        };
        let is_shorter = self
            .play(moment, &self.legs[last + 1..rejoin], budget)?
            .is_some_and(|moment| moment.moves < self.before[rejoin].moves);
        if is_shorter {
            self.legs.splice(first..=last, legs);
            self.replay();
        }
        Ok(is_shorter)
    }

    fn replay(&mut self) {
        let (boxes, player) = (self.maze.origins, self.maze.player);
        let mut moment = Moment {
            position: Position { boxes, player },
            moves: 0,
        };
        self.before = vec![moment];
        for leg in &self.legs {
            moment = self
                .after(moment, leg)
                .expect("only legs that play are kept");
            self.before.push(moment);
        }
    }

    /// `None` if a push is not possible.
    fn play(
        &self,
        mut moment: Moment<N>,
        legs: &[Leg],
        budget: &mut Budget,
    ) -> Result<Option<Moment<N>>, OutOf> {
        for leg in legs {
            budget.check(|| 0)?;
            match self.after(moment, leg) {
                Some(next) => moment = next,
                None => return Ok(None),
            }
        }
        Ok(Some(moment))
    }

    fn after(&self, moment: Moment<N>, leg: &Leg) -> Option<Moment<N>> {
        leg.iter()
            .try_fold(moment, |Moment { position, moves }, &(from, step)| {
                let (free, to) = (self.maze.floor - position.boxes, beside(from, step));
                if !position.boxes.has(from) || !free.has(to) {
                    return None;
                }
                let walk = self.walk(free, position.player, beside(from, -step))?;
                let boxes = position.boxes.without(from).with(to);
                Some(Moment {
                    position: Position {
                        boxes,
                        player: from,
                    },
                    moves: moves + walk + 1,
                })
            })
    }

    /// The fewest steps between two cells.
    fn walk(&self, free: Cells<N>, from: Cell, to: Cell) -> Option<usize> {
        let (mut reached, mut steps) = (Cells::NONE.with(from), 0);
        while !reached.has(to) {
            let wider = self.maze.around(reached) & free;
            if wider == reached {
                return None;
            }
            (reached, steps) = (wider, steps + 1);
        }
        Some(steps)
    }

    /// The fewest pushes that take the box on a cell to a stop that is wanted.
    fn leg(
        &mut self,
        position: &Position<N>,
        from: Cell,
        is_wanted: impl Fn(&Stop<N>) -> bool,
        budget: &mut Budget,
    ) -> Result<Option<Leg>, OutOf> {
        let (maze, reach) = (self.maze, self.maze.reach(position));
        if !(position.boxes & maze.around(reach)).has(from) {
            return Ok(None);
        }
        let room = maze.region((maze.floor - position.boxes).with(from), from);
        self.mover.stops(maze, room, room, from, reach, budget)?;
        Ok(self.mover.route(is_wanted))
    }
}

/// The cells that a leg takes its box from and to.
fn ends(leg: &[Push]) -> (Cell, Cell) {
    let (last, step) = leg[leg.len() - 1];
    (leg[0].0, beside(last, step))
}
