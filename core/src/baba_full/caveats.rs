//! What limits a verdict: words that the engine does not know, chance, and the engine's own limits.

use std::collections::BTreeSet;

use super::play::FullPlay;
use super::stack::Kind;
use super::state::State;
use super::word::{Property, Word};
use crate::{Action, Level, Play};

/// The most unknown words that a caveat names.
const MAX_NAMED: usize = 12;

pub(super) fn caveats(level: &Level, solution: Option<&[Action]>) -> Vec<String> {
    let mut play = FullPlay::new(level);
    let unknown = unknown_words(play.state());
    // A solution that meets no chance settles the level, whatever its spare words could spell.
    let may_teleport_at_random = match solution {
        Some(_) => has_choice_of_exits(play.state()),
        None => could_spell_choice_of_exits(play.state()),
    };
    let mut caveats = Vec::from_iter(play.stopped().map(|limit| limit.to_string()));
    for &action in solution.unwrap_or_default() {
        play.step(action);
    }
    let doubts = play.state().doubts;
    if let Some(words) = unknown {
        let consequence = match (doubts.unknown_word, solution) {
            (true, Some(_)) => {
                "This solution has one in a sentence, so it may not work in the game itself."
            }
            (true, None) => "One is in a sentence, so Keke can give no verdict.",
            (false, _) => "Keke tries no moves that put one in a sentence.",
        };
        caveats.push(format!(
            "Unknown words do nothing here: {words}. {consequence}"
        ));
    }
    let chance = "with more than two TELE pieces of a kind, the game picks the exit at random.";
    if doubts.chance {
        caveats.push(format!("This solution depends on chance: {chance}"));
    } else if may_teleport_at_random {
        caveats.push(format!("This level may depend on chance: {chance}"));
    }
    caveats
}

/// The level's unknown words as a list, if it has any.
fn unknown_words(start: &State) -> Option<String> {
    let sorts = start
        .board
        .pieces()
        .iter()
        .map(|piece| start.names.get(piece.sort));
    let names: BTreeSet<_> = (sorts.filter(|sort| sort.word == Word::Unknown))
        .map(|sort| match sort.kind {
            Kind::Letter => "single letters".to_owned(),
            _ => sort.piece.name.to_uppercase(),
        })
        .collect();
    let more = names.len().checked_sub(MAX_NAMED).filter(|&more| more > 0);
    let named = Vec::from_iter(names.into_iter().take(MAX_NAMED)).join(", ");
    let rest = more.map_or(String::new(), |more| format!(" and {more} more"));
    (!named.is_empty()).then(|| named + &rest)
}

fn has_choice_of_exits(start: &State) -> bool {
    let mut nouns = start.rules.subjects(Property::Tele);
    nouns.any(|noun| start.board.of(noun).nth(2).is_some())
}

/// Whether the level has TELE, and a word for a noun with more than two pieces.
fn could_spell_choice_of_exits(start: &State) -> bool {
    let is_crowd = |noun| start.board.of(noun).nth(2).is_some();
    let mut words = start.board.pieces().iter().filter_map(|piece| {
        let sort = start.names.get(piece.sort);
        (sort.piece.kind != Kind::Object).then_some(sort.word)
    });
    start.names.has(Word::Property(Property::Tele))
        && words.any(|word| match word {
            Word::Noun(noun) => is_crowd(noun),
            Word::All | Word::Not => start.names.ordinary_nouns().any(is_crowd),
            _ => false,
        })
}
