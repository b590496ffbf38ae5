//! A room's entry in the lobby. It is kept in the store, so that every node can list it.

use serde::{Deserialize, Serialize};
use tilejam_core::Level;
use tilejam_crdt::control::{Role, ServerMessage};
use ts_rs::TS;
use utoipa::ToSchema;

use super::{Refused, Room, text};
use crate::clock::Millis;

pub const RECORD: &str = "listed";
/// How long changes are gathered before the entry is written again.
const GATHER_MILLIS: Millis = 1000;
/// An entry with people in it is written at least this often, so one that is not is out of date.
pub const RENEW_MILLIS: Millis = 15_000;

/// What the lobby shows of a room.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS, ToSchema)]
pub struct Listing {
    /// The key to watch with.
    pub key: String,
    pub title: String,
    pub level: Level,
    /// How many people take part.
    pub people: usize,
    pub spectators: usize,
    /// Whether anyone is in the play.
    pub playing: bool,
}

impl Room {
    pub(super) fn list(&mut self, listed: bool) -> Result<(), Refused> {
        self.listed = listed;
        self.journal.put(RECORD, &listed, self.now);
        self.write_listing();
        self.announce(&ServerMessage::Listed { listed });
        Ok(())
    }

    pub(super) fn listing_changed(&mut self) {
        if self.listed {
            let soon = self.now + GATHER_MILLIS;
            self.listing_due = Some(self.listing_due.map_or(soon, |due| due.min(soon)));
        }
    }

    pub(super) fn write_listing(&mut self) {
        let (peers, spectators) = self.roster();
        let listing = self.listed.then(|| Listing {
            key: self.keys[&Role::Watch].clone(),
            title: text::TITLE.clip(&self.document.title()),
            level: self.document.level().clone(),
            people: peers.iter().filter(|peer| peer.bot.is_none()).count(),
            spectators,
            playing: self.play.as_ref().is_some_and(|play| play.has_players()),
        });
        self.listing_due =
            (self.listed && !self.peers.is_empty()).then_some(self.now + RENEW_MILLIS);
        self.journal.batch(self.now).listing = Some(listing);
    }
}
