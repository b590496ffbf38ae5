//! What a player's move, undo or restart does to the play.

use tilejam_crdt::control::{PeerId, Position, Press, Sharing};

use super::{Session, voting};
use crate::Refused;
use crate::outbox::Outbox;
use crate::play::request::Request;

impl Session {
    pub fn press(&mut self, request: Request, out: &mut Outbox) {
        let is_contested = self.log.sharing == Sharing::Anyone && self.check(&request).is_ok();
        let ready = match is_contested {
            true => self.contest.enter(request, out.now()),
            false => vec![request],
        };
        self.carry_out(ready, out);
    }

    pub(super) fn carry_out(&mut self, requests: Vec<Request>, out: &mut Outbox) {
        for request in requests {
            if let Err(refused) = self.obey(&request, out) {
                request.refuse(refused, out);
            }
        }
    }

    fn obey(&mut self, request: &Request, out: &mut Outbox) -> Result<(), Refused> {
        let checked = self.check(request);
        let lost_to = |(by, _): (PeerId, _)| by != request.peer && request.seen < self.position;
        if self.log.sharing == Sharing::Anyone && self.streak.is_some_and(lost_to) {
            self.contest.note_loss(request.peer, out.now());
        }
        let streak = checked?;
        match request.press {
            Press::Move(action) if self.is_bump(action) => {
                // Nothing changes, but a program may be waiting for the answer to its move.
                request.confirm(self.position, out);
                self.announce(out);
                return Ok(());
            }
            Press::Move(action) => {
                self.step(action, request.name.clone())?;
                self.players.pass(out.now());
                self.takeover_due = None;
            }
            Press::Undo => self.rewind(1),
            Press::Restart => self.rewind(usize::MAX),
        }
        self.move_on(Some(streak), out);
        request.confirm(self.position, out);
        self.announce(out);
        Ok(())
    }

    /// Whether it is the sender's place to press this now. Gives its streak if so.
    fn check(&self, request: &Request) -> Result<(PeerId, Position), Refused> {
        let streak = self.permit(request.peer, request.role, request.seen)?;
        match request.press {
            Press::Move(_) if self.log.sharing == Sharing::Vote => Err(voting()),
            Press::Move(_) if self.turn().is_some_and(|turn| turn != request.peer) => {
                Err(Refused::outdated("It is not your turn."))
            }
            _ => Ok(streak),
        }
    }
}
