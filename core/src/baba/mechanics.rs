//! Telling whether a level's mechanics matter.

use super::kind::{Kind, Kinds};
use super::rules::{Sentence, for_each_sentence};
use super::state::State;
use crate::{Action, Level};

/// Tells the mechanics apart. Nothing for what every level has.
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

/// A rule is made void by putting IS for its last word, which is as much in the way.
pub fn without_each(level: &Level, solution: &[Action]) -> Option<Vec<Level>> {
    let start = State::new(level);
    let mut end = start.clone();
    let mut seen = Kinds::of(level) | start.board().kinds();
    for &action in solution {
        end.turn(action);
        seen |= end.board().kinds();
    }
    let mut voided: Vec<(Kind, Level)> = Vec::new();
    let mut is_grounded = true;
    for state in [&start, &end] {
        for_each_sentence(state.board(), |sentence| {
            is_grounded &= seen.has(sentence.subject) || sentence.complement == Kind::WIN;
            let Some(mechanic) = mechanic(&sentence, state.rules().first_you()) else {
                return;
            };
            let mut pieces = state.board().pieces().iter().zip(start.board().pieces());
            let (_, began) = (pieces
                .find(|(now, _)| now.at == sentence.spots[2] && now.kind.is_word()))
            .expect("a word spells it");
            let index = voided
                .iter()
                .position(|(known, _)| *known == mechanic)
                .unwrap_or_else(|| {
                    voided.push((mechanic, level.clone()));
                    voided.len() - 1
                });
            voided[index]
                .1
                .set(start.board().pos(began.at), Kind::IS.tile());
        });
    }
    is_grounded.then(|| voided.into_iter().map(|(_, level)| level).collect())
}
