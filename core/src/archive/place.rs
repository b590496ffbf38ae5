//! The axes of a game's archive, and archive cells as coordinates on them.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::GameId;

/// A place has this many bits for each axis.
const BITS: usize = 3;
/// The highest value on an axis, and so the mask of its bits.
pub(crate) const MAX_VALUE: u8 = (1 << BITS) - 1;
pub(super) const MAX_AXES: usize = 10;

/// One dimension of the archive: a behaviour descriptor, in the terms of MAP-Elites.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct Axis {
    /// Such as "PUSH" or "Boxes".
    pub name: &'static str,
    /// What its values mean.
    pub sort: AxisSort,
    /// Each of at most eight values in words, such as "starts with PUSH".
    pub values: Vec<String>,
}

/// What the values of an axis mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum AxisSort {
    /// Two bits: 2 if the mechanic is in force at the start, plus 1 if it is at the win.
    Mechanic,
    /// Bands of a number, from least to most.
    Bands,
}

impl Axis {
    pub(crate) fn mechanic(name: &'static str) -> Self {
        let values = ["no {}", "ends with {}", "starts with {}", "{} throughout"];
        Self {
            name,
            sort: AxisSort::Mechanic,
            values: values.map(|words| words.replace("{}", name)).into(),
        }
    }

    /// `least` has the lowest number of each band.
    pub(crate) fn bands(name: &'static str, [one, many]: [&str; 2], least: &[usize]) -> Self {
        let words = |(band, &from): (usize, &usize)| match least.get(band + 1) {
            None => format!("{from} or more {many}"),
            Some(2) => format!("1 {one}"),
            Some(&next) if next == from + 1 => format!("{from} {many}"),
            Some(next) => format!("{from} to {} {many}", next - 1),
        };
        Self {
            name,
            sort: AxisSort::Bands,
            values: least.iter().enumerate().map(words).collect(),
        }
    }

    /// How many steps there are from one value to another.
    fn distance(&self, from: u8, to: u8) -> u32 {
        match self.sort {
            AxisSort::Mechanic => (from ^ to).count_ones(),
            AxisSort::Bands => from.abs_diff(to).into(),
        }
    }

    /// A value as it is written in an archive cell.
    fn digits(&self, value: u8) -> String {
        match self.sort {
            AxisSort::Mechanic => format!("{value:02b}"),
            AxisSort::Bands => value.to_string(),
        }
    }
}

/// Where a won level belongs on its game's archive map.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
pub struct ArchiveCell(String);

impl fmt::Display for ArchiveCell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// An archive cell as a value for each axis of its game. The default is the simplest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Place(u32);

impl Place {
    /// From a value for each axis, in order.
    pub(crate) fn new(values: impl IntoIterator<Item = u8>) -> Self {
        let values = values.into_iter().enumerate();
        values.fold(Self::default(), |place, (axis, value)| {
            place.with(axis, value)
        })
    }

    /// Reads the text of an archive cell, if it is one of the game's.
    pub fn parse(game: GameId, cell: &str) -> Option<Self> {
        let (mut rest, mut place) = (cell, Self::default());
        for (index, axis) in game.info().axes.iter().enumerate() {
            let (length, radix) = if axis.sort == AxisSort::Mechanic {
                (2, 2)
            } else {
                (1, 10)
            };
            let (digits, after) = rest.split_at_checked(length)?;
            let value = digits.chars().try_fold(0, |value, digit| {
                Some(value * radix + digit.to_digit(radix)?)
            })?;
            axis.values.get(value as usize)?;
            (rest, place) = (after, place.with(index, value as u8));
        }
        rest.is_empty().then_some(place)
    }

    /// The archive cell that it is.
    pub fn cell(self, game: GameId) -> ArchiveCell {
        ArchiveCell(
            self.on(game)
                .map(|(axis, value)| axis.digits(value))
                .collect(),
        )
    }

    /// In plain words, such as "starts with SINK". A mechanic that it lacks is not mentioned.
    pub fn describe(self, game: GameId) -> Vec<String> {
        let told = self
            .on(game)
            .filter(|&(axis, value)| value > 0 || axis.sort != AxisSort::Mechanic);
        let words: Vec<_> = told
            .filter_map(|(axis, value)| axis.values.get(usize::from(value)).cloned())
            .collect();
        if words.is_empty() {
            vec!["no special rules".to_owned()]
        } else {
            words
        }
    }

    /// Its value on an axis.
    pub fn get(self, axis: usize) -> u8 {
        (self.0 >> (BITS * axis.min(MAX_AXES))) as u8 & MAX_VALUE
    }

    /// A copy with another value on one axis.
    #[must_use]
    pub fn with(self, axis: usize, value: u8) -> Self {
        let shift = BITS * axis.min(MAX_AXES);
        Self(self.0 & !(u32::from(MAX_VALUE) << shift) | u32::from(value & MAX_VALUE) << shift)
    }

    /// How many steps it is from another.
    pub fn distance(self, other: Self, game: GameId) -> u32 {
        let axes = self.on(game).enumerate();
        axes.map(|(index, (axis, value))| axis.distance(value, other.get(index)))
            .sum()
    }

    /// The places one step away, each with the axis that it differs on.
    pub fn neighbours(self, game: GameId) -> impl Iterator<Item = (usize, Self)> {
        self.on(game)
            .enumerate()
            .flat_map(move |(index, (axis, value))| {
                let near =
                    (0..axis.values.len() as u8).filter(move |&to| axis.distance(value, to) == 1);
                near.map(move |to| (index, self.with(index, to)))
            })
    }

    fn on(self, game: GameId) -> impl Iterator<Item = (&'static Axis, u8)> {
        let axes = game.info().axes.iter().enumerate();
        axes.map(move |(index, axis)| (axis, self.get(index)))
    }
}
