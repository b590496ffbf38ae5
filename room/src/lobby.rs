//! When a room writes its entry in the lobby. That is kept in the store, so every node can list it.

use tilejam_crdt::control::ServerMessage;

use crate::outbox::Outbox;
use crate::time::{Alarm, Millis};
use crate::{Damaged, Listing, Saved};

const RECORD: &str = "listed";
/// How long changes are gathered before the entry is written again.
const GATHER_MILLIS: Millis = 1000;
/// A room with peers rewrites its entry this often, so an older entry means that it is empty.
pub const RENEW_MILLIS: Millis = 15_000;

pub struct LobbyEntry {
    is_listed: bool,
    write: Alarm,
}

impl LobbyEntry {
    pub fn load(saved: &Saved) -> Result<Self, Damaged> {
        Ok(Self {
            is_listed: saved.get(RECORD)?.unwrap_or_default(),
            write: Alarm::default(),
        })
    }

    pub fn is_listed(&self) -> bool {
        self.is_listed
    }

    pub fn set_listed(&mut self, listed: bool, out: &mut Outbox) {
        self.is_listed = listed;
        self.write.set(out.now());
        out.batch().put(RECORD, &listed);
        out.broadcast(ServerMessage::Listed { listed });
    }

    /// Notes that something that the entry shows has changed.
    pub fn touch(&mut self, now: Millis) {
        if self.is_listed {
            self.write.set(now + GATHER_MILLIS);
        }
    }

    pub fn due(&self) -> Option<Millis> {
        self.write.due()
    }

    pub fn write(&mut self, listing: Listing, is_empty: bool, out: &mut Outbox) {
        self.write.clear();
        if self.is_listed && !is_empty {
            self.write.set(out.now() + RENEW_MILLIS);
        }
        out.batch().listing = Some(self.is_listed.then_some(listing));
    }
}
