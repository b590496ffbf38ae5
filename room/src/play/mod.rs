//! The play that a room shares. It runs on a copy of the level, so editing can go on.

mod advice;
mod announcer;
mod ballot;
mod contest;
mod move_log;
mod request;
mod session;
#[cfg(test)]
mod tests;
mod turns;

use std::mem;

use tilejam_core::Level;
use tilejam_crdt::control::PeerId;

use self::move_log::MoveLog;
pub use self::request::Request;
use self::session::Session;
use crate::outbox::Outbox;
use crate::{Damaged, Refused, Saved};

#[derive(Default)]
pub struct SharedPlay {
    session: Option<Session>,
    has_stopped: bool,
}

impl SharedPlay {
    pub fn load(saved: &Saved, out: &mut Outbox) -> Result<Self, Damaged> {
        let session = MoveLog::load(saved)?.map(|log| Session::new(log, out));
        Ok(Self {
            session,
            has_stopped: false,
        })
    }

    pub fn get(&self) -> Option<&Session> {
        self.session.as_ref()
    }

    pub fn session(&mut self) -> Result<&mut Session, Refused> {
        (self.session.as_mut()).ok_or_else(|| Refused::outdated("The play has ended."))
    }

    /// Does something to the play if there is one.
    pub fn with(&mut self, action: impl FnOnce(&mut Session)) {
        self.session.as_mut().map(action);
    }

    /// Joins the play of a level, which is started if it is not the one being played.
    pub fn start(&mut self, peer: PeerId, level: &Level, out: &mut Outbox) {
        let session = match self.session.take() {
            Some(session) if session.level() == level => session,
            earlier => Session::after(earlier, level, out),
        };
        self.session.insert(session).join(peer, out);
    }

    /// Starts a level from its beginning, with the same players and way of sharing control.
    pub fn start_afresh(&mut self, level: &Level, out: &mut Outbox) {
        let session = Session::after(self.session.take(), level, out);
        self.session.insert(session).begin(out);
    }

    /// The level of the play, if that stands won.
    pub fn won_level(&self) -> Option<&Level> {
        self.get().filter(|play| play.is_won()).map(Session::level)
    }

    pub fn press(&mut self, request: Request, out: &mut Outbox) {
        match self.session() {
            Ok(session) => session.press(request, out),
            Err(refused) => request.refuse(refused, out),
        }
    }

    pub fn stop(&mut self, out: &mut Outbox) {
        if let Some(session) = self.session.take() {
            session.end(out);
            self.has_stopped = true;
        }
    }

    /// Whether the play has changed since this was last asked.
    pub fn take_changed(&mut self) -> bool {
        mem::take(&mut self.has_stopped) | self.session.as_mut().is_some_and(Session::take_changed)
    }
}
