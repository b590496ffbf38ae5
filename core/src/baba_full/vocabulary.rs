//! The game's standard words and nouns, and which of them the engine knows.
//!
//! A stored level spells a word's kind only where it differs from [`kind_of`]. So no word here may
//! change its kind, and none but a noun may be added.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

/// What a piece is: an object, or a word with its part in a sentence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Object,
    Noun,
    Verb,
    Property,
    /// A condition that comes before the subject, such as LONELY.
    Prefix,
    Not,
    Letter,
    And,
    /// A condition that comes after the subject, such as ON.
    Condition,
}

/// The ordinary nouns of the game's editor. Each has an object and a word.
pub const NOUNS: &str = "baba keke flag wall rock water lava skull key door box grass tile hedge ice \
    belt algae arrow badbad banana bat bed bee bird blob boat boba bog bolt bomb book bottle brick \
    bubble bucket bug burger cake car cart cash cat chair cheese circle cliff clock cloud cog crab \
    crystal cup cursor dog donut dot drink drum dust ear egg eye fence fire fish flower fofo \
    foliage foot fort frog fruit fungi fungus gate gem ghost guitar hand hihat house husk husks it \
    jelly jiji knight ladder lamp leaf lever lift lily line lizard lock love me mirror monitor \
    monster moon nose orb pants paper pawn piano pillar pipe pixel pizza plane planet plank potato \
    pumpkin reed ring road robot rocket rose rubble sax scissors seed shell shirt shovel sign spike \
    sprout square star statue stick stump sun sword table teeth tower track train tree trees \
    triangle trumpet turnip turtle ufo vase vine what wind worm";

/// Every other word: its kind, those of that kind that the engine knows, and those it does not.
const WORDS: [(Kind, &str, &str); 8] = [
    (Kind::Noun, "text all empty group", "level group2 group3"),
    (
        Kind::Verb,
        "is has make eat",
        "fear follow mimic play write",
    ),
    (Kind::And, "and", ""),
    (Kind::Not, "not", ""),
    (
        Kind::Condition,
        "on near facing without",
        "above below besideleft besideright feeling nextto seeing",
    ),
    (
        Kind::Prefix,
        "lonely idle",
        "often seldom powered powered2 powered3",
    ),
    (
        Kind::Property,
        "you win stop push defeat sink hot melt open shut move shift pull swap tele float weak up \
         down left right fall more bonus word still safe sleep hide best sad wonder party pet happy \
         angry red orange yellow lime green cyan blue purple pink rosy brown black grey silver white",
        "3d auto back boom broken chill deturn done end fallleft fallright fallup lockeddown \
         lockedleft lockedright lockedup nudgedown nudgeleft nudgeright nudgeup phantom power power2 \
         power3 reverse revert select turn you2",
    ),
    (
        Kind::Letter,
        "",
        "a b c d e f g h i j k l m n o p q r s t u v w x y z 0 1 2 3 4 5 6 7 8 9 flat sharp",
    ),
];

/// The words that are not ordinary nouns, each with its kind and whether the engine knows it.
pub fn words() -> impl Iterator<Item = (&'static str, Kind, bool)> {
    WORDS.into_iter().flat_map(|(kind, known, unknown)| {
        let list = move |names: &'static str, is_known| {
            (names.split_whitespace()).map(move |name| (name, kind, is_known))
        };
        list(known, true).chain(list(unknown, false))
    })
}

fn look_up(name: &str) -> Option<(Kind, bool)> {
    static BY_NAME: LazyLock<FxHashMap<&str, (Kind, bool)>> = LazyLock::new(|| {
        words()
            .map(|(name, kind, is_known)| (name, (kind, is_known)))
            .collect()
    });
    BY_NAME.get(name).copied()
}

/// The usual kind of a word. Any that is not standard is a noun.
pub fn kind_of(name: &str) -> Kind {
    look_up(name).map_or(Kind::Noun, |(kind, _)| kind)
}

/// Whether the engine knows what a piece does. Every object and invented noun is ordinary.
pub fn is_known(name: &str, kind: Kind) -> bool {
    match look_up(name) {
        Some((usual, is_known)) if usual == kind => is_known,
        _ => matches!(kind, Kind::Object | Kind::Noun),
    }
}
