//! What words mean to the engine.

use std::ops::{BitAnd, BitOr, BitOrAssign};

use super::stack::Kind;
use super::vocabulary::is_known;
use crate::Action;

/// A noun of one level, numbered by [`Names`](super::names::Names).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Noun(pub u16);

impl Noun {
    pub const TEXT: Self = Self(0);
    pub const EMPTY: Self = Self(1);
    /// The nouns from this number on name objects.
    pub const FIRST_ORDINARY: u16 = 2;

    pub fn is_ordinary(self) -> bool {
        self.0 >= Self::FIRST_ORDINARY
    }

    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// Something that rules can say of a piece. The last four are not property words: they mark the
/// subjects of the other sorts of rule, so that the same tables find those too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Property {
    You,
    Win,
    Stop,
    Push,
    Pull,
    Swap,
    Move,
    Shift,
    Fall,
    Tele,
    Still,
    Sleep,
    Float,
    Defeat,
    Sink,
    Weak,
    Hot,
    Melt,
    Open,
    Shut,
    Safe,
    Bonus,
    More,
    Word,
    Group,
    Up,
    Down,
    Left,
    Right,
    /// A colour, HIDE, or another property that changes only how a piece looks.
    Looks,
    /// X IS *noun*.
    Becomes,
    Has,
    Makes,
    Eats,
}

impl Property {
    pub const COUNT: usize = Self::Eats as usize + 1;

    /// The directions, clockwise.
    pub const WAYS: [(Self, Action); 4] = [
        (Self::Up, Action::Up),
        (Self::Right, Action::Right),
        (Self::Down, Action::Down),
        (Self::Left, Action::Left),
    ];

    fn named(name: &str) -> Self {
        match name {
            "you" => Self::You,
            "win" => Self::Win,
            "stop" => Self::Stop,
            "push" => Self::Push,
            "pull" => Self::Pull,
            "swap" => Self::Swap,
            "move" => Self::Move,
            "shift" => Self::Shift,
            "fall" => Self::Fall,
            "tele" => Self::Tele,
            "still" => Self::Still,
            "sleep" => Self::Sleep,
            "float" => Self::Float,
            "defeat" => Self::Defeat,
            "sink" => Self::Sink,
            "weak" => Self::Weak,
            "hot" => Self::Hot,
            "melt" => Self::Melt,
            "open" => Self::Open,
            "shut" => Self::Shut,
            "safe" => Self::Safe,
            "bonus" => Self::Bonus,
            "more" => Self::More,
            "word" => Self::Word,
            "up" => Self::Up,
            "down" => Self::Down,
            "left" => Self::Left,
            "right" => Self::Right,
            _ => Self::Looks,
        }
    }

    /// The direction that the word names.
    pub fn way(self) -> Option<Action> {
        Some(Self::WAYS.iter().find(|&&(word, _)| word == self)?.1)
    }
}

/// A set of properties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Properties(u64);

impl Properties {
    pub const NONE: Self = Self(0);

    pub const fn of(mut properties: &[Property]) -> Self {
        let mut bits = 0;
        while let [first, rest @ ..] = properties {
            bits |= 1 << *first as u8;
            properties = rest;
        }
        Self(bits)
    }

    pub fn has(self, property: Property) -> bool {
        self.0 >> property as u8 & 1 == 1
    }

    pub fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl From<Property> for Properties {
    fn from(property: Property) -> Self {
        Self(1 << property as u8)
    }
}

impl BitOr for Properties {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Properties {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Properties {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verb {
    Is,
    Has,
    Make,
    Eat,
}

/// What a condition asks. The first two are prefixes, which take no nouns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    Lonely,
    Idle,
    On,
    Near,
    Facing,
    Without,
}

impl Test {
    pub const ALL: [Self; 6] = [
        Self::Lonely,
        Self::Idle,
        Self::On,
        Self::Near,
        Self::Facing,
        Self::Without,
    ];
}

/// The meaning of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Noun(Noun),
    All,
    Group,
    Property(Property),
    Verb(Verb),
    Test(Test),
    Not,
    And,
    /// It takes its kind's place in a sentence, and does nothing.
    Unknown,
}

impl Word {
    /// The meaning of a word, unless it is an ordinary noun.
    pub fn standard(name: &str, kind: Kind) -> Option<Self> {
        Some(match (kind, name) {
            _ if !is_known(name, kind) => Self::Unknown,
            (Kind::Noun, "text") => Self::Noun(Noun::TEXT),
            (Kind::Noun, "empty") => Self::Noun(Noun::EMPTY),
            (Kind::Noun, "all") => Self::All,
            (Kind::Noun, "group") => Self::Group,
            (Kind::Noun | Kind::Object, _) => return None,
            (Kind::Property, _) => Self::Property(Property::named(name)),
            (Kind::Verb, "is") => Self::Verb(Verb::Is),
            (Kind::Verb, "has") => Self::Verb(Verb::Has),
            (Kind::Verb, "make") => Self::Verb(Verb::Make),
            (Kind::Verb, "eat") => Self::Verb(Verb::Eat),
            (Kind::Prefix, "lonely") => Self::Test(Test::Lonely),
            (Kind::Prefix, "idle") => Self::Test(Test::Idle),
            (Kind::Condition, "on") => Self::Test(Test::On),
            (Kind::Condition, "near") => Self::Test(Test::Near),
            (Kind::Condition, "facing") => Self::Test(Test::Facing),
            (Kind::Condition, "without") => Self::Test(Test::Without),
            (Kind::Not, _) => Self::Not,
            (Kind::And, _) => Self::And,
            _ => Self::Unknown,
        })
    }
}
