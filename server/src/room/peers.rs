//! What a room knows of each connection, and the list of them that peers see.

use tilejam_crdt::control::{Author, BotCard, PeerId, PeerInfo, Role, ServerMessage};

use super::allowance::Allowance;
use super::hands::Hand;
use super::{Contributor, Effect, GATHER_MILLIS, Room, sync, text};
use crate::ids::VisitorId;

pub struct Peer {
    pub role: Role,
    /// The key that it came with. A built-in bot has none, and another bot's can be above its role.
    pub key: Option<Role>,
    pub visitor: Option<VisitorId>,
    pub name: String,
    pub bot: Option<BotCard>,
    pub status: Option<String>,
    /// Whether it has said `hello`.
    pub greeted: bool,
    /// Whether it is sent `play_changed` in place of `play`.
    pub follows_changes: bool,
    pub hand: Hand,
    pub sync: sync::Progress,
    pub allowances: Allowances,
}

#[derive(Default)]
pub struct Allowances {
    pub updates: Allowance,
    pub syncs: Allowance,
    pub presence: Allowance,
    pub control: Allowance,
    pub chat: Allowance,
    pub proposals: Allowance,
    pub asks: Allowance,
    pub replayed_moves: Allowance,
}

impl Peer {
    pub fn new(key: Option<Role>, visitor: Option<VisitorId>) -> Self {
        Self {
            role: key.unwrap_or(Role::Suggest),
            key,
            visitor,
            name: text::GUEST.to_owned(),
            bot: key.is_none().then(BotCard::default),
            status: None,
            greeted: false,
            follows_changes: false,
            hand: Hand::Down,
            sync: sync::Progress::default(),
            allowances: Allowances::default(),
        }
    }

    /// An editor gets no update before the document. Yjs keeps one that it cannot place and puts
    /// it in every sync reply, which the room must refuse if a crash lost what it builds on.
    pub fn follows_updates(&self) -> bool {
        self.sync.answered || self.role < Role::Edit
    }

    pub fn author(&self) -> Author {
        Author {
            name: self.name.clone(),
            bot: self.bot.is_some(),
        }
    }

    pub fn contributor(&self) -> Contributor {
        Contributor {
            author: self.author(),
            visitor: self.visitor.clone(),
        }
    }
}

impl Room {
    /// Those who take part, by seat, and the number who only watch.
    pub(super) fn roster(&self) -> (Vec<PeerInfo>, usize) {
        let info = |id: PeerId, seat, peer: &Peer| PeerInfo {
            id,
            seat,
            name: peer.name.clone(),
            role: peer.role,
            bot: peer.bot.clone(),
            builtin: peer.key.is_none(),
            status: peer.status.clone(),
        };
        let taking_part = self.taking_part.iter();
        let mut peers =
            Vec::from_iter(taking_part.map(|(id, &seat)| info(*id, seat, &self.peers[id])));
        peers.sort_unstable_by_key(|peer| peer.seat);
        let spectators = self.peers.len() - peers.len();
        (peers, spectators)
    }

    /// The list goes to everyone, so a crowd hears of changes less often.
    pub(super) fn roster_changed(&mut self) {
        let delay = GATHER_MILLIS + self.peers.len() as u64;
        self.roster_due.get_or_insert(self.now + delay);
        self.listing_changed();

        let wanted = self.peers.values().any(|peer| peer.bot.is_none());
        if wanted != std::mem::replace(&mut self.bots_started, wanted) {
            self.outbox.push(if wanted {
                Effect::StartBots(self.bots.clone())
            } else {
                Effect::StopBots
            });
        }
    }

    pub(super) fn announce_roster(&mut self) {
        let (peers, spectators) = self.roster();
        let hands = self.raised_hands();
        self.announce(&ServerMessage::Peers {
            peers,
            spectators,
            hands,
        });
    }
}
