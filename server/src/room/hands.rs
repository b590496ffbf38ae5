//! Spectators who ask to be let in, and the editors' answers.

use tilejam_crdt::control::{PeerId, RaisedHand, Role, ServerMessage};

use super::{Refused, Room};
use crate::clock::Millis;

/// They go to everyone with each roster.
const MAX_RAISED: usize = 20;
/// How long someone who was turned down waits before asking again.
const WAIT_MILLIS: Millis = 60_000;

#[derive(Clone, Copy)]
pub enum Hand {
    Down,
    Raised { at: Millis },
    TurnedDown { at: Millis },
}

impl Hand {
    pub fn raised_at(self) -> Option<Millis> {
        match self {
            Self::Raised { at } => Some(at),
            Self::Down | Self::TurnedDown { .. } => None,
        }
    }
}

impl Room {
    /// Earliest first.
    pub(super) fn raised_hands(&self) -> Vec<RaisedHand> {
        let peers = self.peers.iter();
        let mut raised: Vec<_> = peers
            .filter_map(|(&id, peer)| Some((peer.hand.raised_at()?, id, peer.name.clone())))
            .collect();
        raised.sort_unstable();
        let hand = |(_, peer, name)| RaisedHand { peer, name };
        raised.into_iter().map(hand).collect()
    }

    pub(super) fn raise_hand(&mut self, from: PeerId, raised: bool) -> Result<(), Refused> {
        let peer = &self.peers[&from];
        if peer.role > Role::Watch {
            return Err(Refused::invalid("You take part already."));
        }
        self.peer(from).hand = match (peer.hand, raised) {
            (Hand::Raised { .. }, false) => Hand::Down,
            (Hand::Raised { .. }, true) | (_, false) => return Ok(()),
            (Hand::TurnedDown { at }, true) if self.now < at + WAIT_MILLIS => {
                return Err(Refused::limit("Wait a minute before you ask again."));
            }
            (_, true) if self.raised_hands().len() >= MAX_RAISED => {
                return Err(Refused::limit(format!(
                    "At most {MAX_RAISED} hands can be up at once. Try again soon."
                )));
            }
            (_, true) => Hand::Raised { at: self.now },
        };
        self.roster_changed();
        Ok(())
    }

    /// Letting someone in is sending them a link, so replacing that link takes it back.
    pub(super) fn answer_hand(
        &mut self,
        from: PeerId,
        to: PeerId,
        role: Role,
    ) -> Result<(), Refused> {
        if role > Role::Edit {
            return Err(Refused::invalid(
                "A spectator can be let in to suggest or to edit.",
            ));
        }
        let by = self.peers[&from].name.clone();
        let key = (role > Role::Watch).then(|| self.keys[&role].clone());
        let asking = self
            .peers
            .get_mut(&to)
            .filter(|peer| peer.hand.raised_at().is_some());
        let asking = asking.ok_or_else(|| Refused::outdated("That hand is no longer up."))?;
        asking.hand = match key {
            Some(_) => Hand::Down,
            None => Hand::TurnedDown { at: self.now },
        };
        self.tell(to, &ServerMessage::HandAnswered { by, key });
        self.roster_changed();
        Ok(())
    }
}
