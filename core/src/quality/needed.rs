//! The ideas that a solution needs, out of all that it has.

use rustc_hash::FxHashSet;

use crate::critic::{Idea, ideas};
use crate::{Action, Level, TileLook, replay};

/// Each costs a replay. Any more are taken to be needed.
const MAX_TRIED: usize = 16;

/// A rule that is spelt by chance is left out, and so is a rock that is only in the way. Doing the
/// same with another rock is no new idea. Nor is an order of boxes, which any solution has: one that
/// matters shows as dead ends.
pub fn needed_ideas(level: &Level, solution: &[Action]) -> Vec<Idea> {
    let mut all = ideas(level, solution);
    let mut used = FxHashSet::from_iter(all.iter().filter_map(|idea| match idea {
        Idea::Uses { name, at: None, .. } => Some(name.clone()),
        _ => None,
    }));
    all.retain(|idea| match idea {
        Idea::Uses {
            name, at: Some(_), ..
        } => used.insert(name.clone()),
        Idea::Packs { .. } => false,
        _ => true,
    });
    let is_needed = |(index, idea): &(usize, Idea)| {
        *index >= MAX_TRIED || without(level, idea).is_none_or(|it| replay(&it, solution).is_err())
    };
    let needed = all.into_iter().enumerate().filter(is_needed);
    needed.map(|(_, idea)| idea).collect()
}

/// The level, changed so that the same moves no longer have an idea. `None` if that cannot be done.
fn without(level: &Level, idea: &Idea) -> Option<Level> {
    let (info, mut level) = (level.game().info(), level.clone());
    match idea {
        // A verb in the place of its last word is pushed in just the same way.
        Idea::Makes(rule) => {
            let last = rule.tiles.last().copied();
            let at = rule.cells.iter().rfind(|&&at| level.get(at) == last)?;
            level.set(
                *at,
                info.tiles.iter().find(|it| it.look == TileLook::Verb)?.tile,
            );
        }
        Idea::Uses {
            at: None, pieces, ..
        } => {
            pieces
                .iter()
                .for_each(|piece| level.set(piece.at, info.empty));
        }
        _ => return None,
    }
    Some(level)
}
