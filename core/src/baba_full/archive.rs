//! Archive cells: which families of mechanics are among the rules at the start, and which at the win.

use super::language::rules::{Effect, Rules};
use super::state::State;
use super::word::Property::{
    Becomes, Defeat, Eats, Fall, Has, Makes, Melt, More, Move, Open, Pull, Shift, Shut, Sink, Swap,
    Tele, Weak,
};
use super::word::{Noun, Property, Test, Verb, Word};
use crate::archive::{Axis, Objectives, Place};

/// What puts a level on an axis. PUSH and STOP have none, as nearly every level has them.
#[derive(Clone, Copy)]
enum Mechanic {
    /// X IS Y, for another noun Y.
    Transformation,
    /// A rule that gives one of these.
    Any(&'static [Property]),
    /// A condition or NOT in a rule.
    Logic,
    /// TEXT, EMPTY, ALL, GROUP or WORD in a rule.
    Abstraction,
}

/// Archive cells are stored, so this list and its order must never change. The archive's map shows
/// the axes three at a time.
const AXES: [(&str, Mechanic); 9] = [
    ("hazards", Mechanic::Any(&[Defeat, Sink, Melt, Weak, Eats])),
    ("OPEN or SHUT", Mechanic::Any(&[Open, Shut])),
    ("X IS Y", Mechanic::Transformation),
    ("MOVE or FALL", Mechanic::Any(&[Move, Fall])),
    ("SHIFT or TELE", Mechanic::Any(&[Shift, Tele])),
    ("PULL or SWAP", Mechanic::Any(&[Pull, Swap])),
    ("spawning", Mechanic::Any(&[Has, Makes, More])),
    ("conditions or NOT", Mechanic::Logic),
    ("abstract words", Mechanic::Abstraction),
];

const ABSTRACT_WORDS: [Word; 5] = [
    Word::Noun(Noun::TEXT),
    Word::Noun(Noun::EMPTY),
    Word::All,
    Word::Group,
    Word::Property(Property::Word),
];

impl Mechanic {
    fn is_in_force(self, state: &State, rules: &Rules) -> bool {
        let mut words = rules
            .text
            .words
            .iter()
            .map(|&sort| state.names.get(sort).word);
        match self {
            Self::Transformation => rules.all().iter().any(|rule| {
                rule.effect.property == Becomes
                    && rule.effect != Effect::becoming(rule.subject)
                    && !rule.negated
            }),
            Self::Any(properties) => properties.iter().any(|&it| rules.possibly.has(it)),
            Self::Logic => words.any(|word| matches!(word, Word::Test(_) | Word::Not)),
            Self::Abstraction => words.any(|word| ABSTRACT_WORDS.contains(&word)),
        }
    }

    /// Whether the level has the words for it.
    fn is_spellable(self, state: &State) -> bool {
        let has = |word| state.names.has(word);
        match self {
            Self::Transformation => has(Word::Verb(Verb::Is)),
            Self::Any(properties) => properties.iter().any(|&property| {
                has(match property {
                    Has => Word::Verb(Verb::Has),
                    Makes => Word::Verb(Verb::Make),
                    Eats => Word::Verb(Verb::Eat),
                    _ => Word::Property(property),
                })
            }),
            Self::Logic => has(Word::Not) || Test::ALL.map(Word::Test).into_iter().any(has),
            Self::Abstraction => ABSTRACT_WORDS.into_iter().any(has),
        }
    }
}

pub(super) fn axes() -> Vec<Axis> {
    AXES.map(|(name, _)| Axis::mechanic(name)).into()
}

pub(super) fn place(first_rules: &Rules, won: &State) -> Place {
    Place::new(AXES.map(|(_, mechanic)| {
        let bit = |rules| u8::from(mechanic.is_in_force(won, rules));
        2 * bit(first_rules) + bit(&won.rules)
    }))
}

pub(super) fn prospects(start: &State) -> Objectives {
    (AXES.iter().enumerate()).fold(Objectives::default(), |all, (axis, (_, mechanic))| {
        let value = 2 * u8::from(mechanic.is_in_force(start, &start.rules));
        all.with(
            axis,
            [value, value + u8::from(mechanic.is_spellable(start))],
        )
    })
}
