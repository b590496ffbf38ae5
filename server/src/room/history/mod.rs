//! A room's versions: the level at past moments, with who changed what.

mod thinning;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tilejam_core::{Level, Pos};
use tilejam_crdt::Edit;
use tilejam_crdt::control::{Author, Refusal};
use ts_rs::TS;
use utoipa::ToSchema;

use super::journal::{Batch, COLD_PREFIX, Records};
use super::{Damaged, Refused, Room, text};
use crate::clock::Millis;
use crate::ids::LevelId;

const RECORD_PREFIX: &str = "version/";
const MAX_AUTOMATIC: usize = 500;
const MAX_NAMED: usize = 100;
/// The most authors that one version tells apart.
const MAX_AUTHORS: usize = 20;
/// A version is made after a pause this long,
const PAUSE_MILLIS: Millis = 10_000;
/// or after this long without one,
const STRETCH_MILLIS: Millis = 60_000;
/// or just before an edit that destroys work, but no more often than this.
const MIN_GAP_MILLIS: Millis = 2_000;
/// An edit of this many cells counts as destroying work, whoever did the work.
const SWEEPING_CELLS: usize = 16;

/// Names a version within its room. Later ones are greater.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, TS, ToSchema,
)]
pub struct VersionId(pub u64);

impl VersionId {
    /// The name of the record with its [`VersionContent`].
    pub fn content_record(self) -> String {
        format!("{COLD_PREFIX}{}", self.record())
    }

    fn record(self) -> String {
        format!("{RECORD_PREFIX}{}", self.0)
    }
}

/// A past moment of a room's level.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Version {
    pub id: VersionId,
    /// When it was last edited, in milliseconds since 1970.
    pub at: u64,
    /// A version with a name is never thinned out.
    pub name: Option<String>,
    /// Who changed the level since the version before.
    pub authors: Vec<Author>,
    /// How many cells differ from the version before.
    pub changed: usize,
}

/// What a version holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct VersionContent {
    pub level: Level,
    pub title: String,
    /// Who changed what since the version before.
    pub work: Vec<Work>,
}

/// One author's part in a version.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Work {
    pub author: Author,
    /// The cells that they were the last to paint.
    pub cells: Vec<Pos>,
    /// Whether they changed the grid's size.
    pub resized: bool,
}

/// A version as it is stored.
#[derive(Serialize, Deserialize)]
struct Entry {
    #[serde(flatten)]
    version: Version,
    /// Tells whether a crash came before the level's last changes had a version.
    digest: String,
}

/// The changes that no version has yet.
struct Unversioned {
    since: Millis,
    last_edit: Millis,
    /// Each with whether they resized.
    authors: Vec<(Author, bool)>,
    /// The last painter of each cell, as an index into `authors`.
    painters: BTreeMap<Pos, usize>,
}

impl Unversioned {
    fn new(now: Millis) -> Self {
        Self {
            since: now,
            last_edit: now,
            authors: Vec::new(),
            painters: BTreeMap::new(),
        }
    }

    fn is_destroyed_by(&self, edit: &Edit, author: &Author) -> bool {
        let by_another = |at| {
            self.painters
                .get(at)
                .is_some_and(|&index| self.authors[index].0 != *author)
        };
        edit.resized
            || edit.changes.len() >= SWEEPING_CELLS
            || edit.changes.iter().any(|change| by_another(&change.at))
    }

    fn note(&mut self, edit: &Edit, author: Author, now: Millis) {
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

    fn work(&self) -> Vec<Work> {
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

pub struct History {
    /// Oldest first.
    entries: Vec<Entry>,
    /// The level that the next version is compared with.
    versioned: Level,
    /// The level after the last edit noted, and so before the one being noted.
    level: Level,
    unversioned: Option<Unversioned>,
    last_made: Millis,
}

impl History {
    pub fn load(records: &Records, level: &Level, now: Millis) -> Result<Self, Damaged> {
        let mut entries: Vec<Entry> = records.all(RECORD_PREFIX)?;
        entries.sort_by_key(|entry| entry.version.id);
        let is_current = entries
            .last()
            .is_some_and(|last| last.digest == LevelId::of(level).as_str());
        Ok(Self {
            entries,
            versioned: level.clone(),
            level: level.clone(),
            unversioned: (!is_current).then(|| Unversioned::new(now)),
            last_made: 0,
        })
    }

    pub fn latest(&self) -> Option<VersionId> {
        self.entries.last().map(|entry| entry.version.id)
    }

    pub fn versions(&self) -> Vec<Version> {
        self.entries
            .iter()
            .map(|entry| entry.version.clone())
            .collect()
    }

    pub fn due(&self) -> Option<Millis> {
        let unversioned = self.unversioned.as_ref()?;
        Some((unversioned.last_edit + PAUSE_MILLIS).min(unversioned.since + STRETCH_MILLIS))
    }

    fn entry(&mut self, id: VersionId) -> Result<&mut Entry, Refused> {
        let found = self.entries.iter_mut().find(|entry| entry.version.id == id);
        found.ok_or_else(|| Refused::new(Refusal::Missing, "The room has no such version."))
    }
}

/// Puts the level that a room starts from in its first batch.
pub fn found(batch: &mut Batch, level: &Level, title: &str, now: Millis) {
    let version = Version {
        id: VersionId(0),
        at: now,
        name: None,
        authors: Vec::new(),
        changed: 0,
    };
    let content = VersionContent {
        level: level.clone(),
        title: title.to_owned(),
        work: Vec::new(),
    };
    write(batch, version, &content);
}

fn write(batch: &mut Batch, version: Version, content: &VersionContent) -> Entry {
    let entry = Entry {
        version,
        digest: LevelId::of(&content.level).to_string(),
    };
    batch.put(entry.version.id.record(), &entry);
    batch.put(entry.version.id.content_record(), content);
    entry
}

impl Room {
    pub(super) fn note_in_history(&mut self, edit: &Edit, author: Author) {
        let history = &self.history;
        if history.last_made + MIN_GAP_MILLIS <= self.now
            && history
                .unversioned
                .as_ref()
                .is_some_and(|work| work.is_destroyed_by(edit, &author))
        {
            self.make_version();
        }
        let History {
            level, unversioned, ..
        } = &mut self.history;
        unversioned
            .get_or_insert_with(|| Unversioned::new(self.now))
            .note(edit, author, self.now);
        level.clone_from(self.document.level());
    }

    /// Makes a version of the changes that have none, if there are any.
    pub(super) fn make_version(&mut self) {
        let Some(unversioned) = self.history.unversioned.take() else {
            return;
        };
        let level = self.history.level.clone();
        if self
            .history
            .entries
            .last()
            .is_none_or(|last| last.digest != LevelId::of(&level).as_str())
        {
            self.add_version(&unversioned, None);
        }
    }

    fn add_version(&mut self, unversioned: &Unversioned, name: Option<String>) -> Version {
        let id = VersionId(self.serial());
        let history = &mut self.history;
        let before = std::mem::replace(&mut history.versioned, history.level.clone());
        let version = Version {
            id,
            at: unversioned.last_edit,
            name,
            authors: unversioned
                .authors
                .iter()
                .map(|(author, _)| author.clone())
                .collect(),
            changed: differing_cells(&before, &history.level),
        };
        let content = VersionContent {
            level: history.level.clone(),
            title: self.document.title(),
            work: unversioned.work(),
        };
        let batch = self.journal.batch(self.now);
        history
            .entries
            .push(write(batch, version.clone(), &content));
        history.last_made = self.now;

        let versions: Vec<_> = history.entries.iter().map(|entry| &entry.version).collect();
        if versions
            .iter()
            .filter(|version| version.name.is_none())
            .count()
            > MAX_AUTOMATIC
            && let Some(index) = thinning::least_missed(&versions, self.now)
        {
            let id = history.entries.remove(index).version.id;
            batch.delete(id.record());
            batch.delete(id.content_record());
        }
        version
    }

    /// Makes a version of the level as it stands, to be kept for good.
    pub(super) fn name_version(&mut self, name: &str) -> Result<Version, Refused> {
        let name = text::VERSION.line(name)?;
        if name.is_empty() {
            return Err(Refused::invalid("Give the version a name."));
        }
        if self
            .history
            .entries
            .iter()
            .filter(|entry| entry.version.name.is_some())
            .count()
            >= MAX_NAMED
        {
            return Err(Refused::limit(format!(
                "A room holds at most {MAX_NAMED} named versions. Its owner can take names off."
            )));
        }
        let unversioned = self
            .history
            .unversioned
            .take()
            .unwrap_or_else(|| Unversioned::new(self.now));
        Ok(self.add_version(&unversioned, Some(name)))
    }

    pub(super) fn unname_version(&mut self, id: VersionId) -> Result<(), Refused> {
        let entry = self.history.entry(id)?;
        entry.version.name = None;
        self.journal.put(id.record(), entry, self.now);
        Ok(())
    }
}

/// Counts what a resize hid or showed, too.
fn differing_cells(before: &Level, after: &Level) -> usize {
    let only_in = |one: &Level, other: &Level| {
        let empty = one.game().info().empty;
        one.cells()
            .filter(|&(at, tile)| tile != empty && other.get(at).is_none())
            .count()
    };
    before.diff(after).len() + only_in(before, after) + only_in(after, before)
}
