//! Archive cells: which mechanics are among the rules at the start, and which at the win.

use super::kind::{Kind, Kinds};
use super::rules::Rules;
use super::state::State;
use crate::archive::{Axis, Objectives, Place};

/// The axes of the archive, in the order of their digits.
pub(super) const MECHANICS: [&str; 9] = [
    "X IS X",
    "X IS Y",
    "PUSH",
    "MOVE",
    "STOP",
    "KILL",
    "SINK",
    "HOT and MELT",
    "two YOUs",
];

/// The properties of the mechanics from the third on.
pub(super) const PROPERTIES: [Kind; 7] = [
    Kind::PUSH,
    Kind::MOVE,
    Kind::STOP,
    Kind::KILL,
    Kind::SINK,
    Kind::HOT,
    Kind::YOU,
];

/// A flag for each mechanic, given the three that involve nouns and a test for a property.
fn flags([same, other, two_yous]: [bool; 3], has: impl Fn(Kind) -> bool) -> [bool; 9] {
    std::array::from_fn(
        |axis| match axis.checked_sub(2).map(|index| PROPERTIES[index]) {
            None => [same, other][axis],
            Some(Kind::HOT) => has(Kind::HOT) && has(Kind::MELT),
            Some(Kind::YOU) => two_yous,
            Some(property) => has(property),
        },
    )
}

fn in_force(rules: &Rules) -> [bool; 9] {
    let with_nouns = [
        rules.fixed.any(),
        rules.changing.any(),
        rules.you_order.len() > 1,
    ];
    flags(with_nouns, |property| rules.having(property).any())
}

pub(super) fn axes() -> Vec<Axis> {
    MECHANICS.map(Axis::mechanic).into()
}

pub(super) fn place(start: &Rules, end: &Rules) -> Place {
    let both = in_force(start).into_iter().zip(in_force(end));
    Place::new(both.map(|(start, end)| 2 * u8::from(start) + u8::from(end)))
}

/// A mechanic may be there at the end if its words are on the grid.
pub(super) fn prospects(start: &State) -> Objectives {
    let board = start.board();
    let words = board.kinds();
    let nouns = words & Kinds::NOUNS;
    let twins = board.spots(nouns).count() > nouns.iter().count();
    let pair = nouns.iter().count() > 1;
    let spellable = flags([twins, pair, pair], |word| words.has(word));
    let begun = place(start.rules(), &Rules::default());
    (spellable.into_iter().enumerate()).fold(Objectives::default(), |all, (axis, spellable)| {
        let value = begun.get(axis);
        all.with(axis, [value, value + u8::from(spellable)])
    })
}
