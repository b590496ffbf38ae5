//! What it means for one level to be harder than another.

use crate::critic::Idea;
use crate::quality::Quality;
use crate::{Action, GameId, Rule, TileLook};

/// The least gain in difficulty. It is about what one more idea adds to a tricky level.
const MARGIN: f32 = 0.3;

/// Whether a solution asks for another idea, and is more difficult by a clear margin.
pub fn is_harder(game: GameId, before: &Quality, after: &Quality) -> bool {
    is_harder_by(game, before, after, 0.0)
}

/// The same, with some difficulty to spare.
pub(super) fn is_harder_by(game: GameId, before: &Quality, after: &Quality, spare: f32) -> bool {
    has_another_idea(game, before, after) && after.difficulty >= before.difficulty + MARGIN + spare
}

/// Where there are no rules to change, a detour or a return to a piece is an idea too.
pub(super) fn has_another_idea(game: GameId, before: &Quality, after: &Quality) -> bool {
    let count = |quality: &Quality| match has_words(game) {
        true => quality.ideas.len(),
        false => quality.ideas.len() + quality.detours + quality.returns,
    };
    count(after) > count(before)
}

/// The ideas of `these` that `those` lack.
pub(super) fn only_in<'a>(these: &'a [Idea], those: &[Idea]) -> Vec<&'a Idea> {
    let is_alike = |a: &Idea, b: &Idea| match (a, b) {
        (Idea::Uses { name: a, .. }, Idea::Uses { name: b, .. }) => a == b,
        _ => a.key() == b.key(),
    };
    Vec::from_iter((these.iter()).filter(|it| !those.iter().any(|other| is_alike(it, other))))
}

/// What an idea has in common with the same one about other objects.
pub(super) fn kind(idea: &Idea) -> String {
    let last_word = |rule: &Rule| rule.text.rsplit(' ').next().unwrap_or_default().to_owned();
    match idea {
        Idea::Makes(rule) => format!("make {}", last_word(rule)),
        Idea::Breaks(rule) => format!("break {}", last_word(rule)),
        _ => "use".to_owned(),
    }
}

/// Whether a game's levels spell their own rules.
pub(super) fn has_words(game: GameId) -> bool {
    game.info().tiles.iter().any(|it| it.look == TileLook::Verb)
}

/// Whether a changed level's win is about as long as the old. A much shorter one has left out part
/// of the designer's puzzle.
pub fn keeps_puzzle(before: &[Action], after: &[Action]) -> bool {
    4 * after.len() >= 3 * before.len()
}
