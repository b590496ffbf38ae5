//! Sets of archive cells, given as the accepted values of each axis.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::place::{MAX_AXES, MAX_VALUE, Place};

const ANY: u8 = u8::MAX;

/// For each axis, the values that are accepted. By default, all are.
///
/// As text it is a list such as `2:23,6:1`: the number of an axis, from 0, and its values' digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[cfg_attr(feature = "server", ts(as = "String"), schema(value_type = String))]
#[serde(try_from = "String", into = "String")]
pub struct Objectives([u8; MAX_AXES]);

impl Default for Objectives {
    fn default() -> Self {
        Self([ANY; MAX_AXES])
    }
}

impl Objectives {
    /// Accepts one place only, in an archive with this many axes.
    pub fn exactly(place: Place, axes: usize) -> Self {
        (0..axes).fold(Self::default(), |all, axis| {
            all.with(axis, [place.get(axis)])
        })
    }

    /// A copy that accepts only these values on one axis. An empty list accepts all.
    #[must_use]
    pub fn with(mut self, axis: usize, values: impl IntoIterator<Item = u8>) -> Self {
        let mask = values
            .into_iter()
            .fold(0, |mask, value| mask | 1 << (value & MAX_VALUE));
        if let Some(allowed) = self.0.get_mut(axis) {
            *allowed = if mask == 0 { ANY } else { mask };
        }
        self
    }

    /// Whether a value is accepted on an axis.
    pub fn allows(&self, axis: usize, value: u8) -> bool {
        self.0
            .get(axis)
            .is_none_or(|allowed| allowed >> (value & MAX_VALUE) & 1 == 1)
    }

    /// The axes that are restricted.
    pub fn axes(&self) -> impl Iterator<Item = usize> + '_ {
        (0..MAX_AXES).filter(|&axis| self.0[axis] != ANY)
    }

    /// The number of axes on which a place is not accepted.
    pub fn missed_by(&self, place: Place) -> usize {
        self.axes()
            .filter(|&axis| !self.allows(axis, place.get(axis)))
            .count()
    }

    /// The number of axes on which the two sets have no value in common.
    pub(crate) fn ruled_out_by(&self, prospects: &Self) -> usize {
        self.0
            .iter()
            .zip(prospects.0)
            .filter(|&(ours, theirs)| ours & theirs == 0)
            .count()
    }

    /// The accepted values of an axis as digits. Empty if all are accepted.
    pub fn digits(&self, axis: usize) -> String {
        let values = (0..=MAX_VALUE)
            .filter(|&value| self.0.get(axis) != Some(&ANY) && self.allows(axis, value));
        values.map(|value| char::from(b'0' + value)).collect()
    }
}

impl fmt::Display for Objectives {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts: Vec<_> = self
            .axes()
            .map(|axis| format!("{axis}:{}", self.digits(axis)))
            .collect();
        f.pad(&parts.join(","))
    }
}

/// Text that is no list of objectives.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "objectives are written like 2:23,6:1, each the number of an axis and the values that will do"
)]
pub struct BadObjectives(());

impl FromStr for Objectives {
    type Err = BadObjectives;

    fn from_str(text: &str) -> Result<Self, BadObjectives> {
        let add = |all: Self, part: &str| {
            let (axis, digits) = part.trim().split_once(':')?;
            let values: Option<Vec<_>> = digits
                .chars()
                .map(|digit| Some(digit.to_digit(8)? as u8))
                .collect();
            Some(all.with(axis.parse().ok().filter(|&axis| axis < MAX_AXES)?, values?))
        };
        let mut parts = text.split(',').filter(|part| !part.trim().is_empty());
        parts
            .try_fold(Self::default(), add)
            .ok_or(BadObjectives(()))
    }
}

impl TryFrom<String> for Objectives {
    type Error = BadObjectives;

    fn try_from(text: String) -> Result<Self, BadObjectives> {
        text.parse()
    }
}

impl From<Objectives> for String {
    fn from(objectives: Objectives) -> String {
        objectives.to_string()
    }
}
