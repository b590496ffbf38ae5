//! The levels that a room plays one after another, and who may take it to the next.
//!
//! The room knows where its levels come from, but cannot read them. The server asks for the
//! [`Progress`], finds the level, and brings it as a [`Stop`]. Each request quotes a *round*, so of
//! many that were made at one level only the first does anything.

use std::mem;

use serde::{Deserialize, Serialize};
use tilejam_core::Level;
use tilejam_crdt::control::{PlayedPack, PlaylistView, Role, ServerMessage};

use crate::outbox::Outbox;
use crate::{Contributor, Damaged, LevelId, Refused, Saved, limits};

pub(crate) const RECORD: &str = "playlist";
const BYTES_PER_VISIT: usize = 100;

/// Where a room's levels come from.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum LevelSource {
    /// Each level is followed by a like one.
    Archive,
    ArchivedPack {
        id: String,
    },
    /// No peer is sent the key. It is checked for each level, so replacing it stops the room.
    Pack {
        id: String,
        key: String,
    },
}

/// Where a level stands among the others.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Bookmark {
    /// Its id in the pack, or else in the archive.
    pub id: String,
    /// From 1.
    pub number: usize,
    pub pack: Option<PlayedPack>,
}

/// A level for a room to go to, with all that belongs to it.
#[derive(Clone, Serialize, Deserialize)]
pub struct Stop {
    pub at: Bookmark,
    pub level: Level,
    pub title: String,
    pub credits: Vec<Contributor>,
    /// The archive level that it is, if it is one.
    pub parent: Option<LevelId>,
    pub extras: Option<String>,
}

/// Where a request to go on leads.
#[derive(Serialize, Deserialize)]
pub enum Destination {
    Level(Box<Stop>),
    /// The pack has nothing after the room's level, which now stands here.
    End(Bookmark),
}

/// Why a room is to go on.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub enum Cause {
    /// Anyone may ask, for as long as the play stands won.
    Win,
    /// An editor's. Edits to the level stand in its way, unless the editor leaves them.
    Choice { leaves_edits: bool },
}

/// A playlist as it is stored.
#[derive(Clone, Serialize, Deserialize)]
pub struct Progress {
    pub source: LevelSource,
    pub round: u64,
    pub at: Bookmark,
    /// Each level once, in the order that the room first came to them.
    pub visits: Vec<Visit>,
    /// The level as it was put in the room.
    digest: LevelId,
}

#[derive(Clone, Serialize, Deserialize)]
pub struct Visit {
    /// As in a [`Bookmark`].
    pub id: String,
    pub won: bool,
}

impl Progress {
    pub fn begin(source: LevelSource, at: Bookmark, level: &Level) -> Self {
        let (id, won) = (at.id.clone(), false);
        Self {
            source,
            round: 1,
            at,
            visits: vec![Visit { id, won }],
            digest: LevelId::of(level),
        }
    }
}

pub(crate) struct Playlist {
    progress: Progress,
    is_edited: bool,
}

impl Playlist {
    /// A room that is for designing has none.
    pub fn load(saved: &Saved, level: &Level) -> Result<Option<Self>, Damaged> {
        Ok(saved.get(RECORD)?.map(|progress: Progress| Self {
            is_edited: progress.digest != LevelId::of(level),
            progress,
        }))
    }

    pub fn progress(&self) -> &Progress {
        &self.progress
    }

    pub fn view(&self) -> PlaylistView {
        let Progress { at, visits, .. } = &self.progress;
        PlaylistView {
            round: self.progress.round,
            number: at.number,
            pack: at.pack.clone(),
            won: visits.iter().filter(|visit| visit.won).count(),
            edited: self.is_edited,
        }
    }

    /// An estimate of its memory, in bytes.
    pub fn footprint(&self) -> usize {
        self.progress.visits.len() * BYTES_PER_VISIT
    }

    /// Whether the room may leave its level. `won` is the level of the play, if that stands won.
    pub fn permit(&self, cause: Cause, role: Role, won: Option<&Level>) -> Result<(), Refused> {
        let leaves_edits = match cause {
            Cause::Win => false,
            Cause::Choice { leaves_edits } => {
                Refused::unless(role, Role::Edit)?;
                leaves_edits
            }
        };
        if self.is_edited && !leaves_edits {
            return Err(Refused::outdated(
                "The level has been edited in this room. An editor can choose to leave the edits.",
            ));
        }
        if matches!(cause, Cause::Win) && !won.is_some_and(|level| self.is_at(level)) {
            return Err(Refused::outdated(
                "The level is not won yet. An editor can skip it.",
            ));
        }
        Ok(())
    }

    /// Begins the next round, once `level` is in the room.
    pub fn arrive(&mut self, at: Bookmark, level: &Level, out: &mut Outbox) {
        let progress = &mut self.progress;
        if progress.visits.iter().all(|visit| visit.id != at.id) {
            if progress.visits.len() >= limits::PLAYED_LEVELS {
                progress.visits.remove(0);
            }
            let (id, won) = (at.id.clone(), false);
            progress.visits.push(Visit { id, won });
        }
        progress.round += 1;
        (progress.at, progress.digest, self.is_edited) = (at, LevelId::of(level), false);
        self.save(out);
    }

    /// Notes where the room's level stands in a pack that has changed around it.
    pub fn renumber(&mut self, at: Bookmark, out: &mut Outbox) {
        if self.progress.at != at {
            self.progress.at = at;
            self.save(out);
        }
    }

    pub fn level_changed(&mut self, level: &Level, out: &mut Outbox) {
        let is_edited = !self.is_at(level);
        if mem::replace(&mut self.is_edited, is_edited) != is_edited {
            self.announce(out);
        }
    }

    /// A win of an edited level does not count.
    pub fn note_win(&mut self, level: &Level, out: &mut Outbox) {
        let is_own = self.is_at(level);
        let Progress { at, visits, .. } = &mut self.progress;
        let visit = visits.iter_mut().find(|visit| visit.id == at.id);
        if let Some(visit) = visit.filter(|visit| is_own && !visit.won) {
            visit.won = true;
            self.save(out);
        }
    }

    fn is_at(&self, level: &Level) -> bool {
        self.progress.digest == LevelId::of(level)
    }

    fn save(&self, out: &mut Outbox) {
        out.batch().put(RECORD, &self.progress);
        self.announce(out);
    }

    fn announce(&self, out: &mut Outbox) {
        let playlist = self.view();
        out.broadcast(ServerMessage::Playlist { playlist });
    }
}

#[cfg(test)]
mod tests {
    use tilejam_core::GameId;
    use tilejam_crdt::control::{PeerId, Refusal};

    use super::*;

    const SKIP: Cause = Cause::Choice {
        leaves_edits: false,
    };

    fn level(row: &str) -> Level {
        Level::from_rows(GameId::Baba, &["B12F13", row]).unwrap()
    }

    fn bookmark(number: usize) -> Bookmark {
        let (id, pack) = (number.to_string(), None);
        Bookmark { id, number, pack }
    }

    fn playlist_at(level: &Level) -> (Playlist, Outbox) {
        let playlist = Playlist {
            progress: Progress::begin(LevelSource::Archive, bookmark(1), level),
            is_edited: false,
        };
        (playlist, Outbox::with_peers(&[PeerId(1)]))
    }

    #[test]
    fn anyone_goes_on_after_a_win_of_this_level_and_only_an_editor_without_one() {
        let (own, other) = (level("bf...."), level("b.f..."));
        let (playlist, _) = playlist_at(&own);
        let refusal = |cause, role, won| playlist.permit(cause, role, won).err().map(|no| no.code);
        assert_eq!(refusal(Cause::Win, Role::Watch, Some(&own)), None);
        for won in [None, Some(&other)] {
            assert_eq!(
                refusal(Cause::Win, Role::Owner, won),
                Some(Refusal::Outdated)
            );
        }
        assert_eq!(refusal(SKIP, Role::Edit, None), None);
        assert_eq!(refusal(SKIP, Role::Suggest, None), Some(Refusal::Forbidden));
    }

    #[test]
    fn edits_hold_the_room_until_they_are_undone_or_an_editor_leaves_them() {
        let own = level("bf....");
        let (mut playlist, mut out) = playlist_at(&own);
        playlist.level_changed(&level("bf...r"), &mut out);
        playlist.level_changed(&level("bf..rr"), &mut out);
        assert_eq!(out.sent().len(), 1);
        for cause in [Cause::Win, SKIP] {
            assert!(playlist.permit(cause, Role::Owner, Some(&own)).is_err());
        }
        let leave = Cause::Choice { leaves_edits: true };
        assert_eq!(playlist.permit(leave, Role::Edit, None), Ok(()));

        playlist.level_changed(&own, &mut out);
        assert_eq!(out.sent()[0]["playlist"]["edited"], false);
        assert_eq!(playlist.permit(Cause::Win, Role::Watch, Some(&own)), Ok(()));
    }

    #[test]
    fn a_level_counts_as_won_once_and_not_by_a_win_of_an_edited_one() {
        let (first, second) = (level("bf...."), level("b.f..."));
        let (mut playlist, mut out) = playlist_at(&first);
        playlist.note_win(&first, &mut out);
        playlist.arrive(bookmark(2), &second, &mut out);
        playlist.note_win(&first, &mut out);
        playlist.arrive(bookmark(1), &first, &mut out);
        playlist.note_win(&first, &mut out);
        assert_eq!((playlist.view().won, playlist.view().round), (1, 3));
    }

    #[test]
    fn a_room_forgets_the_earliest_of_too_many_levels() {
        let level = level("bf....");
        let (mut playlist, mut out) = playlist_at(&level);
        playlist.progress.visits = Vec::from_iter((0..limits::PLAYED_LEVELS).map(|number| Visit {
            id: number.to_string(),
            won: false,
        }));
        playlist.arrive(bookmark(limits::PLAYED_LEVELS), &level, &mut out);
        let visits = &playlist.progress().visits;
        assert_eq!((visits.len(), &*visits[0].id), (limits::PLAYED_LEVELS, "1"));
    }
}
