//! Where one piece can be pushed or pulled while the others stay put, and by which route.
//!
//! The search is breadth-first in straight legs, on bitboards with one word for each row.

use rand::RngExt;
use rand::rngs::SmallRng;

use super::reach::Scene;
use super::terrain::{GRABS, LIVELY, LOAD, NO_FOOTING, SOLID, TOWED, Terrain, UNSAFE};
use crate::Action::{self, *};
use crate::baba_full::board::Id;
use crate::baba_full::word::Property;
use crate::solve::Cell;

const MAX_LEGS: usize = 10;

/// A row of cells for each of [`Action::WAYS`].
type Row = [u64; 4];

/// A straight part of a route.
#[derive(Clone, Copy)]
pub struct Leg {
    /// Where the player stands to begin it.
    pub stand: Cell,
    pub way: Action,
    pub length: u8,
}

#[derive(Default)]
pub struct Haul {
    origin: Cell,
    is_towed: bool,
    /// Where the player can stand, and where the piece can be moved on from, or onto.
    footing: Vec<u64>,
    safe: Vec<u64>,
    clear: Vec<u64>,
    /// Where the piece can take a step each way, and where the player can get round a corner of it.
    open: Vec<Row>,
    corners: Vec<Row>,
    /// Where the piece can be with the player ready to move it each way: after any number of legs,
    /// and then after each number, row by row.
    seen: Vec<Row>,
    ready: Vec<Row>,
    /// Where each number of legs can end, by the way of the last.
    moved: Vec<Row>,
}

impl Haul {
    pub fn plan(&mut self, scene: &Scene, id: Id, rng: &mut SmallRng) {
        let terrain = scene.terrain;
        self.origin = scene.state.board.piece(id).cell;
        self.is_towed = terrain.has(self.origin, TOWED);
        // A bold plan trusts that there is a long way round the piece, where there is no short one.
        self.map(scene, id, rng.random_ratio(1, 4));
        let rows = self.footing.len();
        let (y, bit) = terrain.bit(self.origin);
        for layer in [&mut self.ready, &mut self.moved] {
            layer.clear();
            layer.resize(rows, Row::default());
        }
        let can_start = |way| scene.reach.has(terrain.beside(self.origin, self.side(way)));
        self.ready[y] = Action::WAYS.map(|way| if can_start(way) { bit } else { 0 });
        self.seen.clone_from(&self.ready);
        while self.ready.len() <= MAX_LEGS * rows && self.add_leg() {}
    }

    /// Whether a step some way can take the piece into a cell, even if it meets something there.
    pub fn can_enter(&self, terrain: &Terrain, goal: Cell, way: Action) -> bool {
        let from = terrain.beside(goal, way.opposite());
        if !has(&self.seen, terrain.bit(from), way) {
            return false;
        }
        if self.is_towed {
            let ahead = terrain.beside(goal, way);
            return !terrain.has(ahead, NO_FOOTING) || ahead == self.origin;
        }
        let front = terrain.past_loads(goal, way);
        !terrain.has(from, UNSAFE) && (!terrain.has(front, SOLID) || terrain.has(front, LIVELY))
    }

    /// The way of the last step on the simplest route to a cell.
    pub fn last_step(&self, terrain: &Terrain, goal: Cell) -> Option<Action> {
        let ways = Action::WAYS
            .into_iter()
            .filter(|&way| self.can_enter(terrain, goal, way));
        ways.min_by_key(|&way| self.legs_to(terrain.bit(terrain.beside(goal, way.opposite())), way))
    }

    /// Overwrites `legs` with those of a route, last first. `None` if there is no route.
    pub fn route(
        &self,
        terrain: &Terrain,
        goal: Cell,
        mut way: Action,
        legs: &mut Vec<Leg>,
    ) -> Option<()> {
        let rows = self.footing.len();
        let mut cell = terrain.beside(goal, way.opposite());
        let mut count = self.legs_to(terrain.bit(cell), way)?;
        let mut length = 1;
        legs.clear();
        loop {
            let stand = terrain.beside(cell, self.side(way));
            if count == 0 {
                legs.push(Leg { stand, way, length });
                return Some(());
            }
            let mut ways = [way].into_iter().chain(Action::WAYS);
            let before =
                ways.find(|&way| has(&self.moved[count * rows..], terrain.bit(cell), way))?;
            if before != way {
                legs.push(Leg { stand, way, length });
                (way, length) = (before, 0);
            }
            count -= 1;
            loop {
                (cell, length) = (terrain.beside(cell, way.opposite()), length + 1);
                if has(&self.ready[count * rows..], terrain.bit(cell), way) {
                    break;
                }
            }
        }
    }

    fn legs_to(&self, cell: (usize, u64), way: Action) -> Option<usize> {
        (self.ready.chunks(self.footing.len())).position(|layer| has(layer, cell, way))
    }

    /// The side of the piece from which it is moved a way.
    fn side(&self, way: Action) -> Action {
        if self.is_towed { way } else { way.opposite() }
    }

    fn map(&mut self, scene: &Scene, id: Id, is_bold: bool) {
        let terrain = scene.terrain;
        let grabs = GRABS[usize::from(scene.state.is(id, Property::Float))];
        terrain.rows_without(NO_FOOTING, &mut self.footing);
        terrain.rows_without(UNSAFE, &mut self.safe);
        terrain.rows_without(SOLID | LOAD | grabs, &mut self.clear);
        let (y, bit) = terrain.bit(self.origin);
        self.footing[y] |= bit & self.safe[y];
        self.clear[y] |= bit;
        let (footing, clear, rows) = (&self.footing, &self.clear, self.footing.len());
        for layer in [&mut self.open, &mut self.corners] {
            layer.clear();
            layer.resize(rows, Row::default());
        }
        for y in 1..rows - 1 {
            let [above, here, below] = [footing[y - 1], footing[y], footing[y + 1]];
            self.open[y] = if self.is_towed {
                let [top, bottom] =
                    [y.saturating_sub(2), (y + 2).min(rows - 1)].map(|y| footing[y]);
                [
                    above & top,
                    below & bottom,
                    here << 1 & here << 2,
                    here >> 1 & here >> 2,
                ]
            } else {
                let safe = self.safe[y];
                [
                    clear[y - 1] & safe,
                    clear[y + 1] & safe,
                    clear[y] << 1 & safe,
                    clear[y] >> 1 & safe,
                ]
            };
            let corner = |row: u64, aside: fn(u64) -> u64| {
                row & aside(here) & if is_bold { !0 } else { aside(row) }
            };
            let (left, right) = (|row| row << 1, |row| row >> 1);
            let mut corners = [
                corner(below, right),
                corner(below, left),
                corner(above, right),
                corner(above, left),
            ];
            if self.is_towed {
                corners.reverse();
            }
            self.corners[y] = corners;
        }
    }

    /// Extends the search by one leg, and returns whether that led anywhere new.
    fn add_leg(&mut self) -> bool {
        let rows = self.footing.len();
        let done = self.ready.len();
        self.ready.resize(done + rows, Row::default());
        self.moved.resize(done + rows, Row::default());
        let (from, ready) = self.ready[done - rows..].split_at_mut(rows);
        let (moved, open) = (&mut self.moved[done..], &self.open);
        let [up, down, left, right] = [Up, Down, Left, Right].map(|way| way as usize);
        for y in (1..rows).rev() {
            moved[y - 1][up] = (from[y][up] | moved[y][up]) & open[y][up];
        }
        let mut news = 0;
        for y in 1..rows - 1 {
            moved[y + 1][down] = (from[y][down] | moved[y][down]) & open[y][down];
            // A carry runs along a row of ones, as the piece does along open cells.
            let slide =
                |from: u64, open: u64| ((open.wrapping_add(from & open) ^ open | from) & open) << 1;
            moved[y][right] = slide(from[y][right], open[y][right]);
            if from[y][left] != 0 {
                moved[y][left] = slide(from[y][left].reverse_bits(), open[y][left].reverse_bits())
                    .reverse_bits();
            }
            let turned = turn(turn(moved[y], self.corners[y]), self.corners[y]);
            for way in 0..4 {
                ready[y][way] = turned[way] & !self.seen[y][way];
                self.seen[y][way] |= turned[way];
                news |= ready[y][way];
            }
        }
        news != 0
    }
}

/// Adds the ways that the player can be ready for by going round one corner of the piece.
fn turn([up, down, left, right]: Row, [up_left, up_right, down_left, down_right]: Row) -> Row {
    [
        up | left & up_left | right & up_right,
        down | left & down_left | right & down_right,
        left | up & up_left | down & down_left,
        right | up & up_right | down & down_right,
    ]
}

fn has(layer: &[Row], (y, bit): (usize, u64), way: Action) -> bool {
    layer[y][way as usize] & bit != 0
}
