//! Where words can be pushed, and so how far they are from spelling a rule.
//!
//! Only what can never move counts as an obstacle, so the distances are lower bounds, and a rule
//! that is out of reach here can never be spelled.

use std::cell::OnceCell;
use std::collections::VecDeque;

use crate::Action;
use crate::baba::board::{Board, Spot};
use crate::baba::kind::Kinds;

/// As a number of pushes: there is no way.
pub const NEVER: u8 = u8::MAX;
/// Longer ways count as this long, so that three add up to less than [`NEVER`].
const MAX_PUSHES: u8 = 80;

/// Tables are padded to be read in runs of this many cells, which compile to vector instructions.
const LANES: usize = 16;

pub struct PushDistances {
    width: usize,
    /// Solid cells, and those of words that can never move.
    fixed: Vec<bool>,
    /// For each cell, the pushes from there to every cell.
    pushes: Vec<OnceCell<Box<[u8]>>>,
}

impl PushDistances {
    /// The objects of the kinds in `walls` count as solid.
    pub fn new(board: &Board, walls: Kinds) -> Self {
        let fixed = fixed_cells(board, walls);
        Self {
            width: board.sides().0.into(),
            pushes: vec![OnceCell::new(); fixed.len()],
            fixed,
        }
    }

    pub fn is_fixed(&self, at: Spot) -> bool {
        self.fixed[usize::from(at.0)]
    }

    /// The length of a table with a number for each cell.
    pub fn cells(&self) -> usize {
        (self.fixed.len() + LANES).next_multiple_of(LANES)
    }

    /// Lowers each cell's number to the pushes that bring a word there from `from`.
    pub fn spread(&self, from: Spot, nearest: &mut [u8]) {
        let from = usize::from(from.0);
        let pushes = self.pushes[from].get_or_init(|| self.measure(from));
        for (nearest, &pushes) in nearest.iter_mut().zip(pushes) {
            *nearest = pushes.min(*nearest);
        }
    }

    /// The fewest pushes that line up three words, given the pushes that bring each to any cell.
    pub fn to_spell(&self, first: &[u8], second: &[u8], third: &[u8]) -> u8 {
        // Two rows' worth of cells are solid, and begin no rule.
        let sites = (self.fixed.len() - 2 * self.width).next_multiple_of(LANES);
        let mut fewest = [NEVER; LANES];
        for (start, step) in [(self.width, 1), (0, self.width)] {
            let (a, _) = first[start..][..sites].as_chunks::<LANES>();
            let (b, _) = second[start + step..][..sites].as_chunks::<LANES>();
            let (c, _) = third[start + 2 * step..][..sites].as_chunks::<LANES>();
            for ((a, b), c) in a.iter().zip(b).zip(c) {
                for lane in 0..LANES {
                    let pushes = a[lane].saturating_add(b[lane]).saturating_add(c[lane]);
                    fewest[lane] = fewest[lane].min(pushes);
                }
            }
        }
        fewest.into_iter().fold(NEVER, u8::min)
    }

    /// The pushes that bring the nearest word of some kinds to each cell.
    pub fn reach(&self, board: &Board, kinds: Kinds) -> Vec<u8> {
        let mut nearest = vec![NEVER; self.cells()];
        for from in board.spots(kinds) {
            self.spread(from, &mut nearest);
        }
        nearest
    }

    fn measure(&self, from: usize) -> Box<[u8]> {
        let mut pushes = vec![NEVER; self.cells()];
        pushes[from] = 0;
        let mut queue = VecDeque::from_iter((!self.fixed[from]).then_some(from));
        while let Some(at) = queue.pop_front() {
            for step in [1, self.width] {
                // The pusher needs room on one side, and the word on the other.
                if self.fixed[at - step] || self.fixed[at + step] {
                    continue;
                }
                for to in [at - step, at + step] {
                    if pushes[to] == NEVER {
                        pushes[to] = MAX_PUSHES.min(pushes[at] + 1);
                        queue.push_back(to);
                    }
                }
            }
        }
        pushes.into()
    }
}

/// A word is stuck if, both across and down, its run of stuck words ends at a solid cell.
fn fixed_cells(board: &Board, walls: Kinds) -> Vec<bool> {
    let is_solid = |at| board.is_solid(at) || board.kinds_at(at).meets(walls);
    let (width, height) = board.sides();
    let mut fixed: Vec<_> = (0..width * height).map(|at| is_solid(Spot(at))).collect();
    // An object under a word can walk out from there and push the next one.
    let mut stuck: Vec<_> = (board.spots(Kinds::WORDS))
        .filter(|&at| !board.kinds_at(at).meets(Kinds::OBJECTS))
        .collect();
    for at in &stuck {
        fixed[usize::from(at.0)] = true;
    }
    loop {
        let before = stuck.len();
        stuck.retain(|&word| {
            let ends_solid = |way: Action| {
                let mut end = word;
                while !is_solid(end) && fixed[usize::from(end.0)] {
                    end = board.beside(end, way);
                }
                is_solid(end)
            };
            let blocked = |way: Action| ends_solid(way) || ends_solid(way.opposite());
            let is_stuck = blocked(Action::Left) && blocked(Action::Up);
            fixed[usize::from(word.0)] = is_stuck;
            is_stuck
        });
        if stuck.len() == before {
            return fixed;
        }
    }
}
