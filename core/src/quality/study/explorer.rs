//! A model of a player who knows where the pieces belong, and tries first what brings them nearer.
//!
//! It walks for free, moves only the pieces in play, and stops a push only in a row or column where
//! the solution has one stand. So a longer corridor, a bigger room or junk gives it no more to try.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::homes::Homes;
use super::pieces::{Locate, Located, Position, shifted};
use super::route::{Route, Step};
use crate::solve::{Budget, Cell, MoveGenerator, OutOf};
use crate::{Action, MAX_SIDE, Outcome};

/// How many of the solution's steps are replayed to see whether they still work.
const HORIZON: usize = 12;
/// The most positions in one search that cost no patience, as each is the nearest yet.
const MAX_FREE: u32 = 32;

/// A walk to a cell, and then a push in a straight line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Push {
    pub from: Cell,
    pub way: Action,
    pub length: usize,
}

/// What a push leads to.
#[derive(Clone, Copy)]
pub struct Choice {
    pub push: Push,
    pub wins: bool,
    pub arrangement: u64,
    /// From the pieces to their homes.
    pub distance: u32,
}

/// How a search from one position ended.
pub enum End {
    /// It came to this mark of the route, or to the last if it won.
    Joined {
        mark: usize,
        pushes: usize,
        tried: u32,
    },
    /// It found only the way back to an earlier mark, or came to where it cannot tell what to try.
    Strayed,
    /// It found no way on, and none back.
    Stuck,
}

pub struct Explorer<'a, P: Locate> {
    puzzle: &'a P,
    route: &'a Route,
    homes: &'a Homes,
    /// The marks that have each arrangement, in order.
    marks: FxHashMap<u64, Vec<usize>>,
    /// A bit for each column, and for each row, in which a piece stands at some mark.
    lines: [u128; 2],
    walks: MoveGenerator,
    scratch: Position<P>,
    before: Vec<Located>,
}

impl<'a, P: Locate> Explorer<'a, P> {
    pub fn new(puzzle: &'a P, route: &'a Route, homes: &'a Homes, start: &Position<P>) -> Self {
        let (mut marks, mut lines) = (FxHashMap::<_, Vec<_>>::default(), [0; 2]);
        let width = puzzle.sides().0;
        for (index, mark) in route.marks.iter().enumerate() {
            marks.entry(mark.arrangement).or_default().push(index);
            for piece in mark.pieces.iter().filter(|piece| piece.is_placed()) {
                lines[0] |= 1 << (piece.cell % width);
                lines[1] |= 1 << (piece.cell / width);
            }
        }
        Self {
            puzzle,
            route,
            homes,
            marks,
            lines,
            walks: MoveGenerator::new(puzzle),
            scratch: start.clone(),
            before: Vec::new(),
        }
    }

    /// Finds where the player can walk. False unless there is exactly one.
    pub fn survey(&mut self, position: &Position<P>) -> bool {
        let player = self.puzzle.player(&position.state);
        (self.walks).generate_for(self.puzzle, &position.state, player);
        player.is_some()
    }

    /// The last mark that the surveyed position is, but for a walk.
    pub fn mark(&self, position: &Position<P>) -> Option<usize> {
        let is_in_reach = |&index: &usize| {
            let players = self.route.marks[index].players;
            let reaches = |cell| self.walks.distance(cell).is_some();
            players.into_iter().flatten().any(reaches) || players[0].is_none()
        };
        let alike = self.marks.get(&position.arrangement())?;
        alike.iter().copied().rfind(is_in_reach)
    }

    /// The pushes in the surveyed position that do not lose at once, in an order that no walk affects.
    pub fn choices(&mut self, position: &Position<P>) -> Vec<Choice> {
        let width = self.puzzle.sides().0;
        let mut choices = Vec::new();
        if self.walks.normal_cell().is_none() {
            return choices;
        }
        for index in 0..self.walks.macros.len() {
            let (first, _) = self.walks.macros[index];
            let (from, way) = (first.from, first.action);
            self.scratch.clone_from(position);
            self.puzzle.place(&mut self.scratch.state, from);
            let (listed, mut nudge) = (choices.len(), None);
            for length in 1..=MAX_SIDE.into() {
                self.before.clone_from(&self.scratch.pieces);
                let outcome = self.scratch.turn(self.puzzle, way);
                let moved = || shifted(&self.before, &self.scratch.pieces);
                let has_moved = moved().next().is_some();
                let is_stop = match outcome {
                    Outcome::Lost => break,
                    Outcome::Won => true,
                    _ if has_moved => {
                        moved().any(|it| self.is_on_line(self.scratch.pieces[it], way))
                    }
                    // Such as a belt or a teleport that the solution takes too.
                    _ => length == 1 && self.route.track[usize::from(way.beside(from, width))],
                };
                if is_stop || has_moved && length == 1 {
                    let choice = Choice {
                        push: Push { from, way, length },
                        wins: outcome == Outcome::Won,
                        arrangement: self.scratch.arrangement(),
                        distance: self.homes.distance(&self.scratch.pieces),
                    };
                    if is_stop {
                        choices.push(choice);
                    } else {
                        nudge = Some(choice);
                    }
                }
                if outcome == Outcome::Won || !has_moved {
                    break;
                }
            }
            // Out past every line, one place is as good as another.
            if choices.len() == listed {
                choices.extend(nudge);
            }
        }
        choices.sort_unstable_by_key(|it| (it.push.from, it.push.way as u8, it.push.length));
        choices
    }

    fn is_on_line(&self, piece: Located, way: Action) -> bool {
        let width = self.puzzle.sides().0;
        let (lines, line) = match way {
            Action::Left | Action::Right => (self.lines[0], piece.cell % width),
            _ => (self.lines[1], piece.cell / width),
        };
        !piece.is_placed() || lines >> line & 1 == 1
    }

    pub fn take(&self, position: &mut Position<P>, push: Push) -> Outcome {
        self.puzzle.place(&mut position.state, push.from);
        let mut turns = (0..push.length).map(|_| position.turn(self.puzzle, push.way));
        (turns.find(|&outcome| outcome != Outcome::Playing)).unwrap_or(Outcome::Playing)
    }

    /// Makes one of the route's steps in another position, and says whether it works there too. A
    /// step with several players cannot be tried, and is taken not to.
    fn repeat(&mut self, step: usize, position: &mut Position<P>) -> bool {
        let (before, after) = (&self.route.marks[step], &self.route.marks[step + 1]);
        let Step { turns, way, piece } = &self.route.steps[step];
        let (way, length) = (*way, turns.len());
        before.players[1].is_some_and(|from| {
            self.survey(position)
                && self.walks.distance(from).is_some()
                && self.take(position, Push { from, way, length }) != Outcome::Lost
                && position.pieces[*piece] == after.pieces[*piece]
        })
    }

    /// Whether a later step could be made in the position at a mark, with no harm to those between.
    pub fn could_come_first(&mut self, step: usize, position: &Position<P>, mark: usize) -> bool {
        let mut position = position.clone();
        self.repeat(step, &mut position) && self.is_ahead(position, mark)
    }

    /// Whether a position only has one piece further along the route than it is at a mark, and the
    /// steps from there still work.
    pub fn is_ahead(&mut self, mut position: Position<P>, mark: usize) -> bool {
        let Route { steps, marks, .. } = self.route;
        let Some(early) = shifted(&marks[mark].pieces, &position.pieces).next() else {
            return false;
        };
        let is_there = |index: &usize| marks[*index].pieces[early] == position.pieces[early];
        let Some(caught_up) = (mark + 1..marks.len()).find(is_there) else {
            return false;
        };
        let others = (mark..caught_up).filter(|&index| steps[index].piece != early);
        if !others
            .take(HORIZON)
            .all(|step| self.repeat(step, &mut position))
        {
            return false;
        }
        caught_up - mark > HORIZON || {
            self.survey(&position);
            self.mark(&position).is_some_and(|it| it > mark)
        }
    }

    /// Searches best first for a win, or for a mark from `goal` on. It gives up after `patience`
    /// positions that were no nearer home than one before.
    pub fn search(
        &mut self,
        start: &Position<P>,
        goal: usize,
        patience: u32,
        budget: &mut Budget,
    ) -> Result<End, OutOf> {
        let mut expanded: Vec<(Position<P>, usize)> = Vec::new();
        // Each push that is queued, after the index of the position that it is made in.
        let mut waiting: Vec<(usize, Push)> = Vec::new();
        let mut queue = BinaryHeap::new();
        let mut seen = FxHashSet::default();
        let (mut tried, mut free, mut nearest, mut has_strayed) = (0, 0, u32::MAX, false);
        let mut next = Some((start.clone(), 0));
        while let Some((position, pushes)) = next.take() {
            let can_walk = self.survey(&position);
            let mark = self.mark(&position);
            if let Some(mark) = mark.filter(|&mark| mark >= goal) {
                return Ok(End::Joined {
                    mark,
                    pushes,
                    tried,
                });
            }
            has_strayed |= !can_walk || mark.is_some();
            if can_walk && seen.insert((position.arrangement(), self.walks.normal_cell())) {
                let distance = self.homes.distance(&position.pieces);
                match distance < nearest && free < MAX_FREE {
                    true => (nearest, free) = (distance, free + 1),
                    false => tried += 1,
                }
                if tried > patience {
                    break;
                }
                budget.spend(0)?;
                for choice in self.choices(&position) {
                    if choice.wins {
                        let (mark, pushes) = (self.route.steps.len(), pushes + 1);
                        return Ok(End::Joined {
                            mark,
                            pushes,
                            tried,
                        });
                    }
                    // Whether a mark is really reached is seen only by walking, so that is done first.
                    let alike = self.marks.get(&choice.arrangement);
                    let is_urgent = alike.is_some_and(|marks| {
                        marks.last() >= Some(&goal) || !has_strayed && pushes == 0
                    });
                    queue.push(Reverse((!is_urgent, choice.distance, waiting.len())));
                    waiting.push((expanded.len(), choice.push));
                }
                expanded.push((position, pushes));
            }
            next = queue.pop().map(|Reverse((.., ticket))| {
                let (parent, push) = waiting[ticket];
                let (mut position, pushes) = expanded[parent].clone();
                self.take(&mut position, push);
                (position, pushes + 1)
            });
        }
        Ok(if has_strayed {
            End::Strayed
        } else {
            End::Stuck
        })
    }
}
