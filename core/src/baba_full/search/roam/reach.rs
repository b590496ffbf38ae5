//! Where the player can walk on a terrain, and how.

use super::terrain::{Ground, Terrain};
use crate::Action;
use crate::baba_full::state::State;
use crate::solve::Cell;

/// A cell's mark is the last step to it, as an index into [`Action::ALL`], or one of these.
const BARRED: u8 = 5;
const UNREACHED: u8 = 6;

/// A position as the player sees it.
pub struct Scene<'a> {
    pub state: &'a State,
    pub terrain: &'a Terrain,
    pub reach: &'a Reach,
}

/// The cells that can be reached from some others, by a breadth-first search.
#[derive(Default)]
pub struct Reach {
    marks: Vec<u8>,
    /// Its first `count` are the cells reached.
    queue: Vec<Cell>,
    count: usize,
}

impl Reach {
    /// Spreads around the cells with some flags, until it comes to `goal`.
    pub fn flood(
        &mut self,
        terrain: &Terrain,
        from: impl IntoIterator<Item = Cell>,
        around: Ground,
        goal: Option<Cell>,
    ) {
        let mark = |ground| {
            if ground & around == 0 {
                UNREACHED
            } else {
                BARRED
            }
        };
        self.marks.clear();
        self.marks.extend(terrain.cells().iter().map(mark));
        self.queue.resize(self.marks.len(), 0);
        let (marks, queue) = (&mut self.marks[..], &mut self.queue[..]);
        let (mut next, mut count) = (0, 0);
        for cell in from {
            queue[count] = cell;
            let before = std::mem::replace(&mut marks[usize::from(cell)], Action::Wait as u8);
            count += usize::from(before >= BARRED);
        }
        while next < count && Some(queue[next]) != goal {
            let cell = queue[next];
            next += 1;
            for way in Action::WAYS {
                // Written without a branch, as which cells are new cannot be predicted.
                let to = terrain.beside(cell, way);
                let mark = &mut marks[usize::from(to)];
                let is_new = *mark == UNREACHED;
                *mark -= u8::from(is_new) * (UNREACHED - way as u8);
                queue[count] = to;
                count += usize::from(is_new);
            }
        }
        self.count = count;
    }

    /// Nearest first.
    pub fn cells(&self) -> &[Cell] {
        &self.queue[..self.count]
    }

    #[inline]
    pub fn has(&self, cell: Cell) -> bool {
        self.marks[usize::from(cell)] < BARRED
    }

    /// The steps to a cell, last first.
    pub fn steps_back(&self, terrain: &Terrain, mut cell: Cell) -> impl Iterator<Item = Action> {
        std::iter::from_fn(move || {
            let way = *Action::WAYS.get(usize::from(self.marks[usize::from(cell)]))?;
            cell = terrain.beside(cell, way.opposite());
            Some(way)
        })
    }
}
