//! Deadlock detection: dead squares, from which no goal can be reached, and frozen boxes.

use arrayvec::ArrayVec;

use super::board::{Board, State};
use crate::Action;
use crate::solve::Cell;

pub const NEVER: u16 = u16::MAX;
/// A longer chain of boxes that hold each other is taken to be free, which bounds the work.
const LONGEST_CHAIN: usize = 8;

/// For each cell, the fewest pushes that bring a lone box from it to one of the goals, or [`NEVER`].
pub fn pushes_to(board: &Board, goals: &[Cell]) -> Vec<u16> {
    let mut pushes = vec![NEVER; board.cells()];
    for &goal in goals {
        pushes[usize::from(goal)] = 0;
    }
    let (mut reached, mut next) = (goals.to_vec(), 0);
    while let Some(&at) = reached.get(next) {
        next += 1;
        for way in Action::WAYS {
            let from = board.beside(at, way);
            if pushes[usize::from(from)] == NEVER
                && !board.is_wall(from)
                && !board.is_wall(board.beside(from, way))
            {
                pushes[usize::from(from)] = pushes[usize::from(at)] + 1;
                reached.push(from);
            }
        }
    }
    pushes
}

/// Whether a box can never reach a goal, or is frozen in a clump with one that is off its goal.
/// `pushes` is [`pushes_to`] all the goals.
pub fn is_stuck(board: &Board, pushes: &[u16], state: &State, at: Cell) -> bool {
    let mut check = FreezeCheck {
        board,
        pushes,
        state,
        chain: ArrayVec::new(),
    };
    pushes[usize::from(at)] == NEVER || check.frozen(at) == Some(Frozen::OffGoal)
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Frozen {
    OnGoals,
    OffGoal,
}

struct FreezeCheck<'a> {
    board: &'a Board,
    pushes: &'a [u16],
    state: &'a State,
    /// The boxes being asked about, which count as walls meanwhile.
    chain: ArrayVec<Cell, LONGEST_CHAIN>,
}

impl FreezeCheck<'_> {
    fn frozen(&mut self, at: Cell) -> Option<Frozen> {
        self.chain.try_push(at).ok()?;
        let held = self
            .held(at, Action::Left)
            .and_then(|across| Some(across.max(self.held(at, Action::Up)?)));
        self.chain.pop();
        held.map(|held| {
            if self.board.is_goal(at) {
                held
            } else {
                Frozen::OffGoal
            }
        })
    }

    /// `Some` if a box cannot usefully move along an axis, with the state of the boxes that block
    /// it.
    fn held(&mut self, at: Cell, way: Action) -> Option<Frozen> {
        let sides = [way, way.opposite()].map(|way| self.board.beside(at, way));
        let is_fixed = |side: &Cell| self.board.is_wall(*side) || self.chain.contains(side);
        if sides.iter().any(is_fixed)
            || sides
                .iter()
                .all(|&side| self.pushes[usize::from(side)] == NEVER)
        {
            return Some(Frozen::OnGoals);
        }
        let state = self.state;
        sides
            .into_iter()
            .filter(|&side| state.has_box(side))
            .filter_map(|side| self.frozen(side))
            .max()
    }
}
