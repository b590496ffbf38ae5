//! A rough map of a position for one player, on which errands are planned.
//!
//! It ignores whatever moves by itself. That is safe, as every plan is then played by the engine.

use crate::Action;
use crate::baba_full::board::{Board, Id};
use crate::baba_full::state::State;
use crate::baba_full::word::Property::{self, *};
use crate::baba_full::word::{Noun, Properties};
use crate::solve::Cell;

/// What is in a cell, as a set of the flags below.
pub type Ground = u8;

/// Nothing can enter.
pub const SOLID: Ground = 1;
/// A piece that can be pushed.
pub const LOAD: Ground = 2;
/// The player would be destroyed or carried off.
pub const UNSAFE: Ground = 4;
/// Something may come of stepping or pushing a piece into it, even if it is solid.
pub const LIVELY: Ground = 8;
/// A piece that is WIN.
pub const GOAL: Ground = 16;
/// A pushed piece would be destroyed or carried off: one that does not float, and one that does.
pub const GRABS: [Ground; 2] = [32, 64];
/// A piece that can be pulled.
pub const TOWED: Ground = 128;

/// The player cannot simply walk onto any of these.
pub const NO_FOOTING: Ground = SOLID | LOAD | UNSAFE;

const MAPPED: [Property; 15] = [
    Push, Stop, Pull, Still, Swap, Defeat, Sink, Hot, Melt, Shift, Tele, Open, Shut, Weak, Float,
];

pub struct Terrain {
    width: u16,
    edges: Vec<Ground>,
    cells: Vec<Ground>,
}

impl Terrain {
    pub fn new(board: &Board) -> Self {
        let ground = |cell| if board.is_edge(cell) { SOLID } else { 0 };
        // The padding lets rows be read eight cells at a time.
        let edges = Vec::from_iter((0..board.cell_count()).map(ground).chain([SOLID; 8]));
        Self {
            width: board.sides().0,
            cells: edges.clone(),
            edges,
        }
    }

    pub fn map(&mut self, state: &State, player: Id) {
        self.cells.copy_from_slice(&self.edges);
        let walker = properties(state, player);
        for noun in state.names.ordinary_nouns().chain([Noun::TEXT]) {
            let rules = state.rules.noun(noun);
            let usual = ground(rules.possibly, walker);
            if usual == 0 {
                continue;
            }
            let is_uniform = rules.possibly == rules.always;
            for id in state.board.of(noun).filter(|&id| id != player) {
                self.cells[usize::from(state.board.piece(id).cell)] |= match is_uniform {
                    true => usual,
                    false => ground(properties(state, id), walker),
                };
            }
        }
    }

    #[inline]
    pub fn has(&self, cell: Cell, any: Ground) -> bool {
        self.cells[usize::from(cell)] & any != 0
    }

    #[inline]
    pub fn beside(&self, cell: Cell, way: Action) -> Cell {
        way.beside(cell, self.width)
    }

    pub fn cells(&self) -> &[Ground] {
        &self.cells
    }

    pub fn cells_with(&self, any: Ground) -> impl Iterator<Item = Cell> {
        let cells = self.cells.iter().zip(0..);
        cells.filter_map(move |(ground, cell)| (ground & any != 0).then_some(cell))
    }

    /// The first cell, from one on, that is not part of a row of loads.
    pub fn past_loads(&self, mut cell: Cell, way: Action) -> Cell {
        while self.has(cell, LOAD) && !self.has(cell, SOLID) {
            cell = self.beside(cell, way);
        }
        cell
    }

    /// A cell's row, and its bit there. The ring's columns have none.
    #[inline]
    pub fn bit(&self, cell: Cell) -> (usize, u64) {
        let x = u32::from(cell % self.width).wrapping_sub(1);
        (
            (cell / self.width).into(),
            1_u64.checked_shl(x).unwrap_or(0),
        )
    }

    /// Overwrites `rows` with a bit for each cell that has none of some flags.
    pub fn rows_without(&self, any: Ground, rows: &mut Vec<u64>) {
        const ONES: u64 = u64::from_le_bytes([1; 8]);
        let width = usize::from(self.width);
        let row = |y: usize| {
            let (cells, _) = self.cells[y * width + 1..].as_chunks::<8>();
            let eights = cells[..(width - 2).div_ceil(8)].iter().rev();
            let taken = eights.fold(0, |row, &eight| {
                // Sets the top bit of each byte that is not zero, and gathers those bits.
                let flags = u64::from_le_bytes(eight) & (ONES * u64::from(any));
                let tops = (((flags & (ONES * 0x7f)) + ONES * 0x7f) | flags) >> 7 & ONES;
                row << 8 | tops.wrapping_mul(0x0102_0408_1020_4080) >> 56
            });
            !taken & u64::MAX >> (66 - width)
        };
        rows.clear();
        rows.extend((0..(self.cells.len() - 8) / width).map(row));
    }

    /// Whether a piece could be pushed one way or the other along a line, if other loads made way.
    pub fn has_play(&self, cell: Cell, way: Action) -> bool {
        let ends = [way, way.opposite()].map(|way| self.beside(cell, way));
        !ends.iter().any(|&end| self.has(end, SOLID))
            && ends.iter().any(|&end| !self.has(end, UNSAFE))
    }
}

/// The properties of a piece, with the conditions of those that the map shows tested.
fn properties(state: &State, id: Id) -> Properties {
    let rules = state.rules.noun(state.board.piece(id).noun);
    if rules.possibly == rules.always {
        return rules.always;
    }
    let lacking = MAPPED.into_iter().filter(|&it| !state.is(id, it));
    lacking.fold(rules.possibly, |rest, it| rest.without(it.into()))
}

fn ground(piece: Properties, walker: Properties) -> Ground {
    let any = |properties| piece.meets(Properties::of(properties));
    let flag = |holds: bool, flag: Ground| if holds { flag } else { 0 };
    let goal = flag(piece.has(Win), GOAL);
    if piece.has(Swap) {
        return goal | UNSAFE | LIVELY;
    }
    if piece.has(Push) && !piece.has(Still) {
        return goal | LOAD | flag(any(&[Open, Shut, Weak]), LIVELY);
    }
    if any(&[Stop, Pull, Push]) && !piece.has(You) {
        let gives_way = any(&[Open, Shut, Weak, Win]) || walker.has(Swap);
        return goal | SOLID | flag(gives_way, LIVELY) | flag(piece.has(Pull), TOWED);
    }
    let grabs = any(&[Sink, Shift, Tele]);
    let harms = grabs
        || piece.has(Defeat)
        || piece.has(Hot) && walker.has(Melt)
        || piece.has(Shut) && walker.has(Open)
        || walker.meets(Properties::of(&[Weak, Sink]));
    goal | flag(harms && piece.has(Float) == walker.has(Float), UNSAFE)
        | flag(grabs, GRABS[usize::from(piece.has(Float))])
        | flag(grabs || any(&[Hot, Melt, Open, Shut, Weak, Bonus]), LIVELY)
}
