//! The moves that take one box to a cell while the others stay where they are.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::board::{Board, State};
use super::deadlock::{NEVER, pushes_to};
use crate::solve::Cell;
use crate::{Action, Moves};

/// Bounds the search on a large open floor, where it could try every pair of cells.
const MAX_POSITIONS: usize = 500_000;

/// The fewest pushes, and with those the fewest moves. It is A* over where the box and the player are.
pub fn carry(board: &Board, state: &State, from: Cell, to: Cell) -> Option<Moves> {
    let is_free = |at| !board.is_wall(at) && (at == from || !state.has_box(at));
    if !state.has_box(from) || !is_free(to) {
        return None;
    }
    let pushes_left = pushes_to(board, &[to]);
    let start = (from, state.player);
    let mut came_from = FxHashMap::default();
    let mut open = BinaryHeap::from([Reverse((0, 0, 0, start, start, Action::Wait))]);
    while let Some(Reverse((_, moves, pushes, here, before, way))) = open.pop() {
        if came_from.contains_key(&here) || came_from.len() == MAX_POSITIONS {
            continue;
        }
        came_from.insert(here, (before, way));
        let (thing, player) = here;
        if thing == to {
            let back = std::iter::successors(Some(here), |at| Some(came_from[at].0));
            let ways = back
                .take_while(|&at| at != start)
                .map(|at| came_from[&at].1);
            return Some(Vec::from_iter(ways).into_iter().rev().collect());
        }
        for way in Action::WAYS {
            let player = board.beside(player, way);
            let (thing, pushes) = match player == thing {
                true => (board.beside(thing, way), pushes + 1),
                false => (thing, pushes),
            };
            let left = pushes_left[usize::from(thing)];
            if is_free(player) && is_free(thing) && left != NEVER {
                let least = pushes + u32::from(left);
                open.push(Reverse((
                    least,
                    moves + 1,
                    pushes,
                    (thing, player),
                    here,
                    way,
                )));
            }
        }
    }
    None
}
