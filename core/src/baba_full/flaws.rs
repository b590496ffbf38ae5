//! The faults of a level that show without a search.

use super::state::State;
use super::word::{Noun, Property, Word};
use crate::Level;
use crate::evolve::Flaws;

/// A level is playable if something is YOU and it has the word WIN, or if an unknown word might
/// stand in for those. Objects that no word names are scenery, so only idle nouns count as useless.
pub(super) fn flaws(level: &Level) -> Flaws {
    let state = State::new(level);
    let has = |word| state.names.has(word);
    let is_playable = state.rules.possibly.has(Property::You) && has(Word::Property(Property::Win));
    let (mut words, mut idle) = (0_u16, 0_u16);
    for id in state.board.of(Noun::TEXT) {
        let word = state.names.get(state.board.piece(id).sort).word;
        let names_nothing =
            |noun: Noun| noun.is_ordinary() && state.board.of(noun).next().is_none();
        words += 1;
        idle += u16::from(matches!(word, Word::Noun(noun) if names_nothing(noun)));
    }
    Flaws {
        unplayable: !is_playable && !has(Word::Unknown),
        useless: f64::from(idle) / f64::from(words.max(1)),
    }
}
