//! Disables a level's mechanics one at a time, so that a solver can tell which ones matter.

use super::kind::{Kind, Kinds};
use super::rules::{Sentence, for_each_sentence};
use super::state::State;
use crate::{Action, Level};

/// A word that identifies a rule's mechanic: IS for X IS X, and WIN for X IS Y. `None` for the WIN
/// rules and the first YOU rule, which every level has.
fn mechanic(sentence: &Sentence, first_you: Option<Kind>) -> Option<Kind> {
    match (sentence.complement, sentence.complement.named()) {
        (_, Some(object)) if object == sentence.subject => Some(Kind::IS),
        (_, Some(_)) => Some(Kind::WIN),
        (Kind::WIN, _) => None,
        (Kind::YOU, _) => first_you
            .filter(|&first| first != sentence.subject)
            .map(|_| Kind::YOU),
        (Kind::MELT, _) => Some(Kind::HOT),
        (property, _) => Some(property),
    }
}

/// A rule is disabled by replacing its last word with IS, which leaves the same obstacle there.
pub fn without_each(level: &Level, solution: &[Action]) -> Option<Vec<Level>> {
    let start = State::new(level);
    let mut end = start.clone();
    let mut seen = Kinds::of(level) | start.board().kinds();
    for &action in solution {
        end.turn(action);
        seen |= end.board().kinds();
    }
    let mut disabled: Vec<(Kind, Level)> = Vec::new();
    let mut has_subjects = true;
    for state in [&start, &end] {
        for_each_sentence(state.board(), |sentence| {
            has_subjects &= seen.has(sentence.subject) || sentence.complement == Kind::WIN;
            let Some(mechanic) = mechanic(&sentence, state.rules().first_you()) else {
                return;
            };
            let mut pieces = state.board().pieces().iter().zip(start.board().pieces());
            let (_, began) = (pieces
                .find(|(now, _)| now.at == sentence.spots[2] && now.kind.is_word()))
            .expect("a word spells it");
            if disabled.iter().all(|(known, _)| *known != mechanic) {
                disabled.push((mechanic, level.clone()));
            }
            for (_, level) in disabled.iter_mut().filter(|(known, _)| *known == mechanic) {
                level.set(start.board().pos(began.at), Kind::IS.tile());
            }
        });
    }
    has_subjects.then(|| disabled.into_iter().map(|(_, level)| level).collect())
}
