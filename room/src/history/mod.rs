//! A room's versions: the level at past moments, with who changed what.

mod thinning;
mod unversioned;
mod version;

use serde::{Deserialize, Serialize};
use tilejam_core::Level;
use tilejam_crdt::control::{Author, Refusal};
use tilejam_crdt::{Document, Edit};

use self::unversioned::Unversioned;
pub use self::version::{Version, VersionContent, VersionId};
use crate::limits::{AUTOMATIC_VERSIONS, NAMED_VERSIONS};
use crate::outbox::Outbox;
use crate::time::Millis;
use crate::{Batch, Damaged, LevelId, Refused, Saved, text};

/// A version is also made just before an edit that destroys work, but no more often than this.
const MIN_GAP_MILLIS: Millis = 2_000;

pub struct History {
    /// Oldest first.
    entries: Vec<Entry>,
    /// The level that the next version is compared with.
    versioned: Level,
    /// The level as of the last call to `note`. A version made during the next call is of this.
    level: Level,
    unversioned: Option<Unversioned>,
    last_made: Millis,
}

/// A version as it is stored.
#[derive(Serialize, Deserialize)]
struct Entry {
    #[serde(flatten)]
    version: Version,
    /// The level's id. If the room opens with another level, its last edits still need a version.
    digest: String,
}

impl History {
    pub fn load(saved: &Saved, level: &Level, now: Millis) -> Result<Self, Damaged> {
        let mut history = Self {
            entries: saved.all(version::RECORD_PREFIX)?,
            versioned: level.clone(),
            level: level.clone(),
            unversioned: None,
            last_made: 0,
        };
        history.entries.sort_by_key(|entry| entry.version.id);
        history.unversioned = (!history.is_current()).then(|| Unversioned::new(now));
        Ok(history)
    }

    /// Oldest first.
    pub fn versions(&self) -> impl DoubleEndedIterator<Item = &Version> {
        self.entries.iter().map(|entry| &entry.version)
    }

    pub fn due(&self) -> Option<Millis> {
        self.unversioned.as_ref().map(Unversioned::due)
    }

    /// Takes an edit that has been applied to the document.
    pub fn note(&mut self, edit: &Edit, author: Author, document: &Document, out: &mut Outbox) {
        let now = out.now();
        let destroys = |work: &Unversioned| work.is_destroyed_by(edit, &author);
        if self.last_made + MIN_GAP_MILLIS <= now && self.unversioned.as_ref().is_some_and(destroys)
        {
            self.make_version(document, out);
        }
        (self
            .unversioned
            .get_or_insert_with(|| Unversioned::new(now)))
        .note(edit, author, now);
        self.level.clone_from(document.level());
    }

    /// Makes a version of the changes that have none, if there are any.
    pub fn make_version(&mut self, document: &Document, out: &mut Outbox) {
        if let Some(changes) = self.unversioned.take().filter(|_| !self.is_current()) {
            self.add(&changes, None, document.title(), out);
        }
    }

    /// Makes a version of the level as it stands, to be kept for good.
    pub fn name_version(
        &mut self,
        name: &str,
        document: &Document,
        out: &mut Outbox,
    ) -> Result<Version, Refused> {
        let name = text::VERSION.line(name)?;
        if name.is_empty() {
            return Err(Refused::invalid("Give the version a name."));
        }
        if self.named() >= NAMED_VERSIONS {
            return Err(Refused::limit(format!(
                "A room holds at most {NAMED_VERSIONS} named versions. Its owner can take names off."
            )));
        }
        let changes = (self.unversioned.take()).unwrap_or_else(|| Unversioned::new(out.now()));
        Ok(self.add(&changes, Some(name), document.title(), out))
    }

    pub fn unname_version(&mut self, id: VersionId, out: &mut Outbox) -> Result<(), Refused> {
        let found = self.entries.iter_mut().find(|entry| entry.version.id == id);
        let entry =
            found.ok_or_else(|| Refused::new(Refusal::Missing, "The room has no such version."))?;
        entry.version.name = None;
        out.batch().put(id.record(), entry);
        Ok(())
    }

    fn is_current(&self) -> bool {
        (self.entries.last()).is_some_and(|last| last.digest == LevelId::of(&self.level).as_str())
    }

    fn named(&self) -> usize {
        self.versions()
            .filter(|version| version.name.is_some())
            .count()
    }

    fn add(
        &mut self,
        changes: &Unversioned,
        name: Option<String>,
        title: String,
        out: &mut Outbox,
    ) -> Version {
        let (level, work) = (self.level.clone(), changes.work());
        let version = Version {
            id: VersionId(out.next_id()),
            at: changes.last_edit,
            name,
            authors: work.iter().map(|work| work.author.clone()).collect(),
            changed: differing_cells(&self.versioned, &level),
        };
        (self.versioned, self.last_made) = (level.clone(), out.now());
        let content = VersionContent { level, title, work };
        self.entries
            .push(write(out.batch(), version.clone(), &content));

        if self.entries.len() - self.named() > AUTOMATIC_VERSIONS
            && let Some(index) = thinning::least_missed(&Vec::from_iter(self.versions()), out.now())
        {
            let id = self.entries.remove(index).version.id;
            out.batch().delete(id.record());
            out.batch().delete(id.content_record());
        }
        version
    }
}

/// Puts the level that a room starts from in its first batch.
pub fn begin(batch: &mut Batch, level: &Level, title: &str, now: Millis) {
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

/// Includes the tiles that a resize removed or added.
fn differing_cells(before: &Level, after: &Level) -> usize {
    let only_in = |one: &Level, other: &Level| {
        let empty = one.game().info().empty;
        one.cells()
            .filter(|&(at, tile)| tile != empty && other.get(at).is_none())
            .count()
    };
    before.diff(after).len() + only_in(before, after) + only_in(after, before)
}
