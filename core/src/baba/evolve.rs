//! The penalties that the evolver's fitness gives a Baba level.

use super::kind::{Kind, Kinds};
use crate::evolve::Flaws;
use crate::{Action, Level, Pos};

/// An object that no noun names is mere clutter, while a spare noun can still make objects.
const UNNAMED_OBJECT_WEIGHT: f64 = 0.85;
const SPARE_NOUN_WEIGHT: f64 = 0.15;

/// A level is playable if it spells X IS YOU and has the word WIN.
pub(super) fn flaws(level: &Level) -> Flaws {
    let mut counts = [0u16; 128];
    let mut someone_is_you = false;
    for at in level.positions() {
        let symbol = level.symbol(at);
        counts[usize::from(symbol)] += 1;
        someone_is_you |= char::from(symbol) == Kind::YOU.tile().symbol() && ends_a_rule(level, at);
    }
    let count = |kind: Kind| counts[kind.tile().symbol() as usize];
    let kinds = Kinds::OBJECTS
        .iter()
        .map(|object| (count(object), count(object.noun())));
    let unnamed = share_alone(kinds.clone());
    let spare = share_alone(kinds.map(|(objects, nouns)| (nouns, objects)));
    Flaws {
        unplayable: !someone_is_you || count(Kind::WIN) == 0,
        useless: UNNAMED_OBJECT_WEIGHT * unnamed + SPARE_NOUN_WEIGHT * spare,
    }
}

/// Whether a noun and IS lead up to the cell, from the left or from above.
fn ends_a_rule(level: &Level, at: Pos) -> bool {
    [Action::Left, Action::Up].into_iter().any(|way| {
        let back = |steps| level.get(at.moved(way, steps)).and_then(Kind::of);
        back(1) == Some(Kind::IS) && back(2).and_then(Kind::named).is_some()
    })
}

/// Given the counts of each kind's pieces and of their partners, the share of pieces without one.
fn share_alone(kinds: impl Iterator<Item = (u16, u16)>) -> f64 {
    let (alone, all) = kinds.fold((0, 0), |(alone, all), (pieces, partners)| {
        (alone + if partners == 0 { pieces } else { 0 }, all + pieces)
    });
    f64::from(alone) / f64::from(all.max(1))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::GameId;

    fn of(rows: &[&str]) -> Flaws {
        flaws(&Level::from_rows(GameId::Baba, rows).unwrap())
    }

    #[test]
    fn a_playable_level_has_a_you_rule_and_the_word_win() {
        assert!(!of(&["B12.3"]).unplayable);
        assert!(!of(&["B3", "1.", "2."]).unplayable);
        assert!(of(&["B12.."]).unplayable);
        assert!(of(&["21B.3"]).unplayable);
        assert!(of(&["b12.3"]).unplayable);
    }

    #[test]
    fn objects_without_their_noun_weigh_more_than_nouns_without_their_object() {
        assert_eq!(of(&["B12b"]).useless, 0.0);
        assert_eq!(of(&["Bbrrr"]).useless, 0.85 * 0.75);
        assert_eq!(of(&["BbR"]).useless, 0.15 * 0.5);
        assert_eq!(of(&["..."]).useless, 0.0);
    }
}
