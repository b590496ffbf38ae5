//! Bitboards: sets of cells, a bit for each.

use std::hash::{Hash, Hasher};
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub, SubAssign};

use crate::solve::Cell;

/// The difference between the numbers of two cells. Its size is from 1 to 63.
pub type Step = i16;

/// The cell that a step leads to. Off the top of the grid, that is one which no set contains.
pub fn beside(cell: Cell, step: Step) -> Cell {
    cell.wrapping_add_signed(step)
}

/// A set of the first `64 * N` cells.
#[derive(Clone, Copy, Eq)]
pub struct Cells<const N: usize>([u64; N]);

impl<const N: usize> Cells<N> {
    pub const NONE: Self = Self([0; N]);

    pub fn has(&self, cell: Cell) -> bool {
        let word = self.0.get(usize::from(cell / 64));
        word.is_some_and(|word| word >> (cell % 64) & 1 == 1)
    }

    pub fn with(mut self, cell: Cell) -> Self {
        self.0[usize::from(cell / 64)] |= 1 << (cell % 64);
        self
    }

    pub fn without(mut self, cell: Cell) -> Self {
        self.0[usize::from(cell / 64)] &= !(1 << (cell % 64));
        self
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    pub fn is_within(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    pub fn len(&self) -> u16 {
        self.0.iter().map(|word| word.count_ones() as u16).sum()
    }

    pub fn first(&self) -> Option<Cell> {
        let index = self.0.iter().position(|&word| word != 0)?;
        Some(index as Cell * 64 + self.0[index].trailing_zeros() as Cell)
    }

    /// In reading order.
    pub fn iter(mut self) -> impl Iterator<Item = Cell> {
        let mut index = 0;
        std::iter::from_fn(move || {
            while *self.0.get(index)? == 0 {
                index += 1;
            }
            let bit = self.0[index].trailing_zeros();
            self.0[index] &= self.0[index] - 1;
            Some(index as Cell * 64 + bit as Cell)
        })
    }

    /// Every cell moved by a step.
    #[inline]
    pub fn shifted(self, step: Step) -> Self {
        let by = step.unsigned_abs();
        let word = |index: usize| self.0.get(index).copied().unwrap_or(0);
        Self(if step > 0 {
            std::array::from_fn(|at| word(at) << by | word(at.wrapping_sub(1)) >> (64 - by))
        } else {
            std::array::from_fn(|at| word(at) >> by | word(at + 1) << (64 - by))
        })
    }

    /// Flood fill: the cells of the set that are joined to one of them, in a grid of this width.
    pub fn region(self, seed: Cell, width: Step) -> Self {
        let (mut open, mut seeds) = (self.0, Self::NONE.with(seed).0);
        let mut at = usize::from(seed / 64);
        while at < N {
            let mut filled = seeds[at] & open[at];
            if filled == 0 {
                at += 1;
                continue;
            }
            loop {
                // The carry of an addition runs along a whole row at once.
                let along = open[at].wrapping_add(filled) ^ open[at];
                let grown =
                    (filled | along | filled >> 1 | filled << width | filled >> width) & open[at];
                if grown == filled {
                    break;
                }
                filled = grown;
            }
            open[at] &= !filled;
            if at + 1 < N {
                seeds[at + 1] |= filled >> (64 - width) | filled >> 63;
            }
            let above = filled << (64 - width) | filled << 63;
            if at > 0 && above & open[at - 1] != 0 {
                at -= 1;
                seeds[at] |= above;
            } else {
                at += 1;
            }
        }
        self - Self(open)
    }
}

/// The derived comparison calls `memcmp`, which took a tenth of the search's time.
impl<const N: usize> PartialEq for Cells<N> {
    fn eq(&self, other: &Self) -> bool {
        Self(std::array::from_fn(|at| self.0[at] ^ other.0[at])).is_empty()
    }
}

impl<const N: usize> Hash for Cells<N> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.0.hash(hasher);
    }
}

impl<const N: usize> FromIterator<Cell> for Cells<N> {
    fn from_iter<I: IntoIterator<Item = Cell>>(cells: I) -> Self {
        cells.into_iter().fold(Self::NONE, Self::with)
    }
}

impl<const N: usize> BitAnd for Cells<N> {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] & other.0[at]))
    }
}

impl<const N: usize> BitOr for Cells<N> {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] | other.0[at]))
    }
}

impl<const N: usize> Sub for Cells<N> {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(std::array::from_fn(|at| self.0[at] & !other.0[at]))
    }
}

impl<const N: usize> BitOrAssign for Cells<N> {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl<const N: usize> SubAssign for Cells<N> {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}
