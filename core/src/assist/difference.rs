//! One frame, told by how it differs from the one before.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use crate::{Frame, Outcome, Piece, PieceId, Rule};

/// What a turn changed. A field that is absent is as it was.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[cfg_attr(feature = "server", ts(optional_fields))]
#[non_exhaustive]
pub struct Difference {
    /// Each takes the place of the piece with its id, or is added at the end.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pieces: Option<Vec<Piece>>,
    /// The pieces that are no more.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub gone: Option<Vec<PieceId>>,
    /// Every piece, in the order to draw them.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub order: Option<Vec<PieceId>>,
    /// All the rules.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rules: Option<Vec<Rule>>,
    /// As in a frame.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub outcome: Option<Outcome>,
    /// As in a frame.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stopped: Option<String>,
    /// As in a frame.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pushes: Option<usize>,
    /// As in a frame.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stuck: Option<Vec<PieceId>>,
}

impl Difference {
    pub(super) fn between(before: &Frame, after: &Frame) -> Self {
        fn changed<T: Clone + PartialEq>(before: &T, after: &T) -> Option<T> {
            (before != after).then(|| after.clone())
        }
        Self {
            rules: changed(&before.rules, &after.rules),
            outcome: changed(&before.outcome, &after.outcome),
            stopped: changed(&before.stopped, &after.stopped).flatten(),
            pushes: changed(&before.pushes, &after.pushes).flatten(),
            stuck: changed(&before.stuck, &after.stuck),
            ..Self::of_pieces(&before.pieces, &after.pieces)
        }
    }

    fn of_pieces(before: &[Piece], after: &[Piece]) -> Self {
        // Most turns only move a few pieces, which needs no table.
        if ids(before).eq(ids(after)) {
            let moved = after.iter().zip(before).filter(|(now, was)| now != was);
            return Self {
                pieces: any(moved.map(|(now, _)| *now)),
                ..Self::default()
            };
        }
        let was = FxHashMap::from_iter(before.iter().map(|piece| (piece.id, piece)));
        let remains = FxHashSet::from_iter(ids(after));
        let kept = ids(before).filter(|id| remains.contains(id));
        let added = ids(after).filter(|id| !was.contains_key(id));
        let changed = after.iter().filter(|now| was.get(&now.id) != Some(now));
        Self {
            pieces: any(changed.copied()),
            gone: any(ids(before).filter(|id| !remains.contains(id))),
            order: (!kept.chain(added).eq(ids(after))).then(|| ids(after).collect()),
            ..Self::default()
        }
    }

    /// An upper estimate of its JSON, for pieces and words with names of the usual length.
    pub(super) fn bytes(&self) -> usize {
        let ids = [&self.gone, &self.order, &self.stuck].into_iter().flatten();
        let rules = self.rules.iter().flatten();
        let rules = rules.map(|rule| 40 + 3 * rule.text.len() + 16 * rule.cells.len());
        let pieces = self.pieces.iter().flatten();
        let pieces = pieces.map(|piece| 60 + piece.tile.as_str().len());
        60 + pieces
            .chain(rules)
            .chain(ids.map(|ids| 6 * ids.len()))
            .sum::<usize>()
    }
}

fn ids(pieces: &[Piece]) -> impl Iterator<Item = PieceId> {
    pieces.iter().map(|piece| piece.id)
}

fn any<T>(items: impl Iterator<Item = T>) -> Option<Vec<T>> {
    Some(Vec::from_iter(items)).filter(|items| !items.is_empty())
}
