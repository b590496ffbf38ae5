//! Why a position cannot be won, where that is certain without a search.

use super::words::{NEVER, PushDistances};
use crate::baba::kind::{Kind, Kinds};
use crate::baba::state::State;

/// With more words than this, tracing where each can go costs more than it is likely to prove.
const MAX_WORDS: usize = 256;

pub fn why_unsolvable(state: &State) -> Option<String> {
    let board = state.board();
    if state.spots(Kind::YOU).next().is_none() && !state.may_regain_you() {
        return Some(match state.rules().first_you() {
            Some(you) => format!(
                "{} IS YOU, but there is no {}.",
                you.name().to_uppercase(),
                you.name()
            ),
            None => "Nothing is YOU.".to_owned(),
        });
    }
    if !board.kinds().has(Kind::WIN) {
        return Some("There is no WIN word.".to_owned());
    }
    if board.spots(Kinds::WORDS).nth(MAX_WORDS).is_some() {
        return None;
    }
    let push_distances = PushDistances::new(board, Kinds::NONE);
    let [nouns, verbs, wins] = [Kinds::NOUNS, Kind::IS.into(), Kind::WIN.into()]
        .map(|kinds| push_distances.reach(board, kinds));
    (push_distances.to_spell(&nouns, &verbs, &wins) == NEVER)
        .then(|| "No noun, IS and WIN can be pushed into line.".to_owned())
}
