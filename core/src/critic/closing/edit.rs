//! A small change to a level, with words for it.

use crate::{Change, Level, Pos};

/// What an edit does. Each names its piece or its rule.
#[derive(Clone, PartialEq, Eq)]
pub(super) enum Deed {
    Blocks(String),
    Spells(String),
    Removes(String),
    Moves(String),
}

#[derive(Clone, Default)]
pub(super) struct Edit {
    pub changes: Vec<Change>,
    pub deeds: Vec<Deed>,
    /// How likely a designer is to make it. It only orders the edits of one size.
    pub fit: i32,
}

impl Edit {
    pub fn new(deed: Deed, changes: Vec<Change>, fit: i32) -> Self {
        let deeds = vec![deed];
        Self {
            changes,
            deeds,
            fit,
        }
    }

    /// Both edits, unless they share a cell.
    pub fn and(&self, next: &Self) -> Option<Self> {
        let mut changes = [&self.changes[..], &next.changes].concat();
        changes.sort_by_key(|change| change.at);
        changes.is_sorted_by(|a, b| a.at < b.at).then(|| Self {
            changes,
            deeds: [&self.deeds[..], &next.deeds].concat(),
            fit: self.fit + next.fit,
        })
    }

    pub fn applied(&self, level: &Level) -> Level {
        level.with(&self.changes)
    }

    pub fn cells(&self) -> impl Iterator<Item = Pos> {
        self.changes.iter().map(|change| change.at)
    }

    /// Whether a designer would take this for the other, moved by a cell or with more added.
    pub fn is_like(&self, other: &Self) -> bool {
        let is_near = |a: Pos, b: Pos| a.x.abs_diff(b.x) + a.y.abs_diff(b.y) <= 1;
        let spells_the_same = |deed| matches!(deed, &Deed::Spells(_)) && other.deeds.contains(deed);
        other.cells().all(|a| self.cells().any(|b| is_near(a, b)))
            || self.deeds.iter().any(spells_the_same)
    }

    /// Such as "Blocks 2 cells with wall".
    pub fn text(&self) -> String {
        let phrase = |same: &[Deed]| match (&same[0], same.len()) {
            (Deed::Blocks(piece), 1) => format!("blocks a cell with {piece}"),
            (Deed::Blocks(piece), cells) => format!("blocks {cells} cells with {piece}"),
            (Deed::Spells(rule), _) => format!("spells {rule}"),
            (Deed::Removes(piece), 1) => format!("removes the {piece}"),
            (Deed::Removes(piece), cells) => format!("removes the {piece} from {cells} cells"),
            (Deed::Moves(piece), _) => format!("moves the {piece}"),
        };
        let mut text = Vec::from_iter(self.deeds.chunk_by(Deed::eq).map(phrase)).join(" and ");
        text[..1].make_ascii_uppercase();
        text
    }
}
