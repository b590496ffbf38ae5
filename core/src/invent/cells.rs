//! Sets of cells, on a canvas that has room to spare around a level.

use std::ops::{BitAnd, BitOr, BitOrAssign, Sub, SubAssign};
use std::{array, iter};

use rand::rngs::SmallRng;
use rand::seq::IteratorRandom;

use crate::{Action, GameId, Level, Pos, Tile};

const SIDE: usize = u32::BITS as usize;

/// A row of bits for each row of the canvas. Cells beyond it are left out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cells([u32; SIDE]);

impl Cells {
    pub const NONE: Self = Self([0; SIDE]);
    pub const ALL: Self = Self([u32::MAX; SIDE]);

    pub fn rectangle(corner: Pos, width: u8, height: u8) -> Self {
        let row = ((1_u32 << width) - 1).unbounded_shl(corner.x.into());
        let has_row = |y: usize| (y as u8).wrapping_sub(corner.y) < height;
        Self(array::from_fn(|y| if has_row(y) { row } else { 0 }))
    }

    pub fn has(&self, at: Pos) -> bool {
        let row = self.0.get(usize::from(at.y));
        row.is_some_and(|row| row.unbounded_shr(at.x.into()) & 1 == 1)
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|row| row.count_ones() as usize).sum()
    }

    pub fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    /// In reading order.
    pub fn iter(self) -> impl Iterator<Item = Pos> {
        (self.0.into_iter().zip(0..)).flat_map(|(mut row, y)| {
            iter::from_fn(move || {
                let x = (row != 0).then(|| row.trailing_zeros())?;
                row &= row - 1;
                Some(Pos::new(x as u8, y))
            })
        })
    }

    pub fn choose(self, rng: &mut SmallRng) -> Option<Pos> {
        self.iter().choose(rng)
    }

    pub fn moved(self, way: Action) -> Self {
        let row = |y: usize| self.0.get(y).copied().unwrap_or(0);
        Self(match way {
            Action::Left => self.0.map(|row| row >> 1),
            Action::Right => self.0.map(|row| row << 1),
            Action::Up => array::from_fn(|y| row(y + 1)),
            Action::Down => array::from_fn(|y| row(y.wrapping_sub(1))),
            Action::Wait => self.0,
        })
    }

    /// The cells with one of these to their left or right.
    pub fn beside(self) -> Self {
        self.moved(Action::Left) | self.moved(Action::Right)
    }

    pub fn above_or_below(self) -> Self {
        self.moved(Action::Up) | self.moved(Action::Down)
    }

    /// These cells and their four neighbours.
    pub fn grown(self) -> Self {
        self | self.beside() | self.above_or_below()
    }

    /// These cells and their eight neighbours.
    pub fn padded(self) -> Self {
        let wide = self | self.beside();
        wide | wide.above_or_below()
    }

    /// The cells that are part of a square of four.
    pub fn roomy(self) -> Self {
        let pairs = self & self.moved(Action::Left);
        let corners = pairs & pairs.moved(Action::Up);
        let tops = corners | corners.moved(Action::Right);
        tops | tops.moved(Action::Down)
    }

    /// Those of these cells that can be walked to from one.
    pub fn reached_from(self, at: Pos) -> Self {
        Self::from(at).spread(self, Self::grown)
    }

    /// Adds the cells of `within` that `more` gives, until it gives no new one.
    pub fn spread(mut self, within: Self, more: impl Fn(Self) -> Self) -> Self {
        loop {
            let next = self | more(self) & within;
            if next == self {
                return self;
            }
            self = next;
        }
    }

    /// The corner, width and height of the smallest rectangle that holds them. There must be some.
    pub fn extent(&self) -> (Pos, u8, u8) {
        let span = |bits: u32| {
            let first = bits.trailing_zeros();
            (first as u8, (bits.ilog2() + 1 - first) as u8)
        };
        let (x, width) = span(self.0.iter().fold(0, BitOr::bitor));
        let (y, height) = span((self.0.iter()).rfold(0, |ys, &row| ys << 1 | u32::from(row != 0)));
        (Pos::new(x, y), width, height)
    }

    pub fn bounds(&self) -> Self {
        let (corner, width, height) = self.extent();
        Self::rectangle(corner, width, height)
    }

    /// A level of the tiles that lie within the bounds of these cells.
    pub fn crop(&self, game: GameId, tiles: impl IntoIterator<Item = (Pos, Tile)>) -> Level {
        let (corner, width, height) = self.extent();
        let mut level = Level::blank(game, width.into(), height.into()).expect("the canvas fits");
        for (Pos { x, y }, tile) in tiles {
            let at = Pos::new(x.wrapping_sub(corner.x), y.wrapping_sub(corner.y));
            level.set(at, tile);
        }
        level
    }

    fn zip(self, other: impl Into<Self>, join: impl Fn(u32, u32) -> u32) -> Self {
        let other = other.into();
        Self(array::from_fn(|y| join(self.0[y], other.0[y])))
    }
}

impl From<Pos> for Cells {
    fn from(at: Pos) -> Self {
        Self::from_iter([at])
    }
}

impl FromIterator<Pos> for Cells {
    fn from_iter<I: IntoIterator<Item = Pos>>(positions: I) -> Self {
        let mut cells = Self::NONE;
        for at in positions {
            if let Some(row) = cells.0.get_mut(usize::from(at.y)) {
                *row |= 1_u32.unbounded_shl(at.x.into());
            }
        }
        cells
    }
}

impl BitAnd for Cells {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.zip(other, |ours, theirs| ours & theirs)
    }
}

impl<T: Into<Cells>> BitOr<T> for Cells {
    type Output = Self;

    fn bitor(self, other: T) -> Self {
        self.zip(other, |ours, theirs| ours | theirs)
    }
}

impl<T: Into<Cells>> Sub<T> for Cells {
    type Output = Self;

    fn sub(self, other: T) -> Self {
        self.zip(other, |ours, theirs| ours & !theirs)
    }
}

impl<T: Into<Cells>> BitOrAssign<T> for Cells {
    fn bitor_assign(&mut self, other: T) {
        *self = *self | other;
    }
}

impl<T: Into<Cells>> SubAssign<T> for Cells {
    fn sub_assign(&mut self, other: T) {
        *self = *self - other;
    }
}
