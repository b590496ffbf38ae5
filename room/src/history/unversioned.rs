//! Who has changed what since the last version.

use std::collections::BTreeMap;

use tilejam_core::Pos;
use tilejam_crdt::Edit;
use tilejam_crdt::control::Author;

use super::version::Work;
use crate::time::Millis;

/// The most authors that one version tells apart.
const MAX_AUTHORS: usize = 20;
/// A version is made after a pause this long, or after a stretch of work with no such pause.
const PAUSE_MILLIS: Millis = 10_000;
const STRETCH_MILLIS: Millis = 60_000;
/// An edit of this many cells counts as destroying work, whoever did the work.
const SWEEPING_CELLS: usize = 16;

/// The changes that no version has yet.
pub struct Unversioned {
    since: Millis,
    pub last_edit: Millis,
    /// Each with whether they resized.
    authors: Vec<(Author, bool)>,
    /// The last painter of each cell, as an index into `authors`.
    painters: BTreeMap<Pos, usize>,
}

impl Unversioned {
    pub fn new(now: Millis) -> Self {
        Self {
            since: now,
            last_edit: now,
            authors: Vec::new(),
            painters: BTreeMap::new(),
        }
    }

    pub fn is_destroyed_by(&self, edit: &Edit, author: &Author) -> bool {
        let by_another = |at| {
            self.painters
                .get(at)
                .is_some_and(|&index| self.authors[index].0 != *author)
        };
        edit.resized
            || edit.changes.len() >= SWEEPING_CELLS
            || edit.changes.iter().any(|change| by_another(&change.at))
    }

    pub fn note(&mut self, edit: &Edit, author: Author, now: Millis) {
        self.last_edit = now;
        let index = self
            .authors
            .iter()
            .position(|(known, _)| *known == author)
            .unwrap_or(self.authors.len());
        if index == MAX_AUTHORS {
            return;
        }
        if index == self.authors.len() {
            self.authors.push((author, false));
        }
        self.authors[index].1 |= edit.resized;
        self.painters
            .extend(edit.changes.iter().map(|change| (change.at, index)));
    }

    /// When they are to become a version.
    pub fn due(&self) -> Millis {
        (self.last_edit + PAUSE_MILLIS).min(self.since + STRETCH_MILLIS)
    }

    pub fn work(&self) -> Vec<Work> {
        let work = |(index, (author, resized)): (usize, &(Author, bool))| {
            let own = self
                .painters
                .iter()
                .filter(|(_, painter)| **painter == index);
            Work {
                author: author.clone(),
                cells: own.map(|(&at, _)| at).collect(),
                resized: *resized,
            }
        };
        self.authors.iter().enumerate().map(work).collect()
    }
}
