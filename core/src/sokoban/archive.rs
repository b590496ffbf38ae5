//! Archive cells: boxes by pushes by floor area.

use super::board::Board;
use crate::archive::{Axis, Objectives, Place};

/// The lowest number of each band.
const BOXES: [usize; 7] = [1, 2, 3, 4, 5, 6, 7];
const PUSHES: [usize; 8] = [1, 4, 8, 13, 20, 30, 50, 100];
const FLOOR: [usize; 7] = [1, 16, 26, 36, 51, 76, 121];

pub const BOXES_AXIS: usize = 0;
pub const FLOOR_AXIS: usize = 2;

pub fn axes() -> Vec<Axis> {
    vec![
        Axis::bands("Boxes", ["box", "boxes"], &BOXES),
        Axis::bands("Pushes", ["push", "pushes"], &PUSHES),
        Axis::bands("Floor", ["cell of floor", "cells of floor"], &FLOOR),
    ]
}

pub fn place(board: &Board, pushes: usize) -> Place {
    let band =
        |least: &[usize], count: usize| least[1..].partition_point(|&least| least <= count) as u8;
    Place::new([
        band(&BOXES, board.start.boxes().count()),
        band(&PUSHES, pushes),
        band(&FLOOR, board.reachable_floor().len()),
    ])
}

/// Only the pushes depend on the solution.
pub fn prospects(board: &Board) -> Objectives {
    let place = place(board, 0);
    [BOXES_AXIS, FLOOR_AXIS]
        .into_iter()
        .fold(Objectives::default(), |all, axis| {
            all.with(axis, [place.get(axis)])
        })
}
