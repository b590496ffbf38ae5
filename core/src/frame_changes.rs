//! What a move did to the pieces and the rules, read from the frames before and after it.

use std::iter::repeat;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Frame, Piece, Rule};

/// A piece that moved, became another, appeared or went. Turning round is no change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PieceChange {
    /// `None` if it appeared.
    pub was: Option<Piece>,
    /// `None` if it is gone.
    pub now: Option<Piece>,
}

#[doc(hidden)]
impl Frame {
    /// How the pieces of a later frame differ: in its order, and then those that are gone, by id.
    pub fn changes_to(&self, after: &Self) -> Vec<PieceChange> {
        let earlier = unmatched(&self.pieces, &after.pieces);
        let mut earlier = FxHashMap::from_iter(earlier.map(|was| (was.id, was)));
        let mut changes = Vec::new();
        for now in unmatched(&after.pieces, &self.pieces) {
            let was = earlier.remove(&now.id);
            if was.is_none_or(|was| !is_same(&was, &now)) {
                let now = Some(now);
                changes.push(PieceChange { was, now });
            }
        }
        let mut gone = Vec::from_iter(earlier.into_values());
        gone.sort_unstable_by_key(|was| was.id);
        changes.extend(gone.into_iter().map(|was| PieceChange {
            was: Some(was),
            now: None,
        }));
        changes
    }

    /// The rules that are in force here and not in the other frame.
    pub fn rules_not_in<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = &'a Rule> {
        let texts = FxHashSet::from_iter(other.rules_in_force().map(|rule| &rule.text));
        (self.rules_in_force()).filter(move |rule| !texts.contains(&rule.text))
    }
}

fn is_same(one: &Piece, other: &Piece) -> bool {
    (one.id, one.at, one.tile) == (other.id, other.at, other.tile)
}

/// The pieces that the other list does not have at the same index. Frames are mostly in the same
/// order, so this settles nearly every piece with no table.
fn unmatched(these: &[Piece], others: &[Piece]) -> impl Iterator<Item = Piece> {
    let pairs = these
        .iter()
        .zip(others.iter().map(Some).chain(repeat(None)));
    let unmatched = pairs.filter(|(piece, other)| other.is_none_or(|other| !is_same(piece, other)));
    unmatched.map(|(piece, _)| *piece)
}

#[cfg(test)]
mod tests {
    use crate::{Action, GameId, Level};

    #[test]
    fn only_what_moved_or_went_is_a_change_though_the_rest_is_listed_at_other_places() {
        let level = Level::from_rows(GameId::Baba, &["B12S14", "bs..r.", "b....f"]).unwrap();
        let mut play = level.game().start(&level);
        let before = play.frame();
        let changes = before.changes_to(&play.frame_after(&[Action::Right]));
        let cells = changes.iter().map(|it| [it.was, it.now]);
        let cells = Vec::from_iter(cells.map(|it| it.map(|it| it.map(|it| (it.at.x, it.at.y)))));
        assert_eq!(
            cells,
            [
                [Some((0, 2)), Some((1, 2))],
                [Some((0, 1)), None],
                [Some((1, 1)), None]
            ]
        );
    }
}
