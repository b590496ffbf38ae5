//! Telling peers how the play stands.
//!
//! A peer that follows changes is sent only the moves that it lacks. Any other is sent them all each
//! time, so it hears of a long play less often.

use tilejam_crdt::Message;
use tilejam_crdt::control::{PeerId, ServerMessage};

use crate::clock::Millis;
use crate::room::Room;
use crate::room::outbox::Audience;
use crate::room::throttle::Throttle;

/// The pace of whole lists of moves. The longest goes once a second.
const MOVES_A_MILLI: usize = 100;

pub struct News {
    /// How many of the moves that peers were last told of still stand.
    kept: usize,
    whole: Throttle,
}

impl News {
    /// For a play whose moves so far come with the welcome.
    pub fn new(moves: usize) -> Self {
        Self {
            kept: moves,
            whole: Throttle::default(),
        }
    }

    pub fn due(&self) -> Option<Millis> {
        self.whole.due()
    }

    pub fn rewound_to(&mut self, moves: usize) {
        self.kept = self.kept.min(moves);
    }
}

impl Room {
    pub(in crate::room) fn follow_changes(&mut self, peer: PeerId) {
        let is_new = !std::mem::replace(&mut self.peer(peer).follows_changes, true);
        // Changes build on the latest news, which it may still be waiting for.
        if let Some(play) = self
            .play
            .as_ref()
            .filter(|play| is_new && play.news.due().is_some())
        {
            let play = Some(play.view(0, self.now));
            self.tell(peer, &ServerMessage::Play { play });
        }
    }

    pub(super) fn announce_play(&mut self) {
        self.listing_changed();
        let Some(shared) = &mut self.play else {
            return self.announce(&ServerMessage::Play { play: None });
        };
        let kept = std::mem::replace(&mut shared.news.kept, shared.course.len());
        let play = shared.view(kept, self.now);
        if !shared.course.is_long() {
            shared.news.whole = Throttle::default();
        }
        shared.news.whole.ask();
        let changed = Message::control(&ServerMessage::PlayChanged { kept, play });
        self.send(Audience::FollowingChanges(true), &changed);
        self.advance_news();
    }

    pub(super) fn advance_news(&mut self) {
        let now = self.now;
        let Some(shared) = self
            .play
            .as_mut()
            .filter(|play| play.news.whole.is_due(now))
        else {
            return;
        };
        let pause = (shared.course.len() / MOVES_A_MILLI) as Millis;
        shared.news.whole.close_until(now + pause);
        if (self.peers.values()).any(|peer| peer.greeted && !peer.follows_changes) {
            let play = Some(shared.view(0, now));
            let whole = Message::control(&ServerMessage::Play { play });
            self.send(Audience::FollowingChanges(false), &whole);
        }
    }
}
