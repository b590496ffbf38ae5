//! Archive cells: which mechanics are among the rules at the start, and which at the win.

use super::kind::{Kind, Kinds};
use super::rules::Rules;
use super::state::State;
use crate::archive::{Axis, Objectives, Place};

struct Mechanic {
    name: &'static str,
    is_among: fn(&Rules) -> bool,
}

const fn mechanic(name: &'static str, is_among: fn(&Rules) -> bool) -> Mechanic {
    Mechanic { name, is_among }
}

/// In the order of their bits.
const MECHANICS: [Mechanic; 9] = [
    mechanic("X IS X", |rules| rules.fixed.any()),
    mechanic("X IS Y", |rules| rules.changing.any()),
    mechanic("PUSH", |rules| rules.having(Kind::PUSH).any()),
    mechanic("MOVE", |rules| rules.having(Kind::MOVE).any()),
    mechanic("STOP", |rules| rules.having(Kind::STOP).any()),
    mechanic("KILL", |rules| rules.having(Kind::KILL).any()),
    mechanic("SINK", |rules| rules.having(Kind::SINK).any()),
    mechanic("HOT and MELT", |rules| {
        rules.having(Kind::HOT).any() && rules.having(Kind::MELT).any()
    }),
    mechanic("two YOUs", |rules| rules.you_order.len() > 1),
];

pub(super) fn axes() -> Vec<Axis> {
    MECHANICS
        .map(|mechanic| Axis::mechanic(mechanic.name))
        .into()
}

pub(super) fn place(start: &Rules, end: &Rules) -> Place {
    Place::new(
        MECHANICS.map(|Mechanic { is_among, .. }| {
            2 * u8::from(is_among(start)) + u8::from(is_among(end))
        }),
    )
}

/// A mechanic may be there at the end if its words are on the grid.
pub(super) fn prospects(start: &State) -> Objectives {
    let board = start.board();
    let words = board.kinds();
    let nouns = words & Kinds::NOUNS;
    let (twins, pair) = (
        board.spots(nouns).count() > nouns.iter().count(),
        nouns.iter().count() > 1,
    );
    let [push, moves, stop, kill, sink, hot, melt] = [
        Kind::PUSH,
        Kind::MOVE,
        Kind::STOP,
        Kind::KILL,
        Kind::SINK,
        Kind::HOT,
        Kind::MELT,
    ]
    .map(|word| words.has(word));
    let spellable = [
        twins,
        pair,
        push,
        moves,
        stop,
        kill,
        sink,
        hot && melt,
        pair,
    ];
    let begun = place(start.rules(), &Rules::default());
    (spellable.into_iter().enumerate()).fold(Objectives::default(), |all, (axis, spellable)| {
        all.with(
            axis,
            [begun.get(axis), begun.get(axis) + u8::from(spellable)],
        )
    })
}
